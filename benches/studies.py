"""Times each paper against another commit, and a study's memory at ten times its size.

Usage: python3 benches/studies.py BINARIES OTHER-BINARIES [PAPER]...

The two processes take turns of a tenth of a second, so a change in the machine's speed falls on
both alike. The clock times in their own results mean nothing.
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PAPERS = [
    "mean-prediction",
    "velocity-predictor",
    "adaptive-weight",
    "reprojective",
    "two-strategies",
]
TURN = 0.1
# A short run is repeated until it has had this many seconds.
LEAST_SECONDS = 15.0
EXAMPLE = Path(__file__).resolve().parent.parent / "crates/pso-cli/examples"


def start(command: list[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(command, stdout=subprocess.DEVNULL)


def seconds_in_turns(commands: list[list[str]]) -> list[float]:
    seconds = [0.0] * len(commands)
    processes: dict[int, subprocess.Popen[bytes]] = {}
    try:
        while waiting := [
            n for n in range(len(commands)) if n not in processes or processes[n].poll() is None
        ]:
            for n in waiting:
                began = time.perf_counter()
                process = processes[n] = processes.get(n) or start(commands[n])
                process.send_signal(signal.SIGCONT)
                while process.poll() is None and time.perf_counter() < began + TURN:
                    time.sleep(0.004)
                process.send_signal(signal.SIGSTOP)
                seconds[n] += time.perf_counter() - began
    finally:
        for process in processes.values():
            process.kill()
    if any(process.returncode for process in processes.values()):
        sys.exit(f"error: one of {commands} failed")
    return seconds


def peak_megabytes(command: list[str]) -> float:
    """Polled, since the figure of wait4 is at least the size of this interpreter."""
    process, kilobytes = start(command), 0
    while process.poll() is None:
        for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
            if line.startswith("VmHWM"):
                kilobytes = int(line.split()[1])
        time.sleep(0.002)
    if process.returncode:
        sys.exit(f"error: {command} failed")
    return kilobytes / 1000


def compare_times(folders: list[str], paper: str, scratch: Path) -> None:
    commands = [
        [f"{folder}/{paper}", "--overwrite", "--out", str(scratch / f"{paper}-{n}")]
        for n, folder in enumerate(folders)
    ]
    ours, theirs, rounds = 0.0, 0.0, 0
    while ours < LEAST_SECONDS:
        one, other = seconds_in_turns(commands)
        ours, theirs, rounds = ours + one, theirs + other, rounds + 1
    print(f"{paper:<19} {ours / rounds:7.2f} s {theirs / rounds:7.2f} s {ours / theirs:6.3f}")


def compare_memory(folders: list[str], scratch: Path) -> None:
    study = scratch / "study.toml"
    study.write_text("every-improvement = true\n" + (EXAMPLE / "study.toml").read_text())
    os.symlink(EXAMPLE / "published.csv", scratch / "published.csv")
    for runs in (30, 300):
        flags = ["study", str(study), "--runs", str(runs), "--out"]
        ours, theirs = (
            peak_megabytes([f"{folder}/pso", *flags, str(scratch / f"study-{runs}-{n}")])
            for n, folder in enumerate(folders)
        )
        print(f"{f'study, {runs} runs':<19} {ours:6.1f} MB {theirs:6.1f} MB {ours / theirs:6.3f}")


def main() -> None:
    folders, papers = sys.argv[1:3], sys.argv[3:] or PAPERS
    print(f"{'':<19} {'this':>9} {'other':>9} {'ratio':>6}")
    with tempfile.TemporaryDirectory() as scratch:
        for paper in papers:
            compare_times(folders, paper, Path(scratch))
        compare_memory(folders, Path(scratch))


if __name__ == "__main__":
    main()
