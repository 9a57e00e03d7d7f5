//! A process that takes all of its descendants with it when it is dropped.

use std::io;
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::external::protocol::Protocol;

pub(super) struct Process(Child);

impl Process {
    pub(super) fn start(
        protocol: &Protocol,
        arguments: &[String],
    ) -> io::Result<(Self, ChildStdin, ChildStdout)> {
        let mut command = in_shell(protocol.command.trim_end(), arguments);
        protocol.folder.iter().for_each(|folder| _ = command.current_dir(folder));
        let mut alive = alive();
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        alive.push(child.id());
        let (stdin, stdout) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        Ok((Self(child), stdin, stdout))
    }

    pub(super) fn status(&mut self) -> Option<ExitStatus> {
        self.0.try_wait().ok().flatten()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        kill_tree(self.0.id());
        _ = (self.0.kill(), self.0.wait());
        alive().retain(|&id| id != self.0.id());
    }
}

pub(crate) fn kill_all_and_exit(status: u8) -> ! {
    let alive = alive();
    alive.iter().copied().for_each(kill_tree);
    std::process::exit(status.into())
}

fn alive() -> MutexGuard<'static, Vec<u32>> {
    static ALIVE: Mutex<Vec<u32>> = Mutex::new(Vec::new());
    ALIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// In a process group of its own, which Ctrl-C does not reach and one signal ends.
#[cfg(unix)]
fn in_shell(line: &str, arguments: &[String]) -> Command {
    use std::os::unix::process::CommandExt;

    let mut command = Command::new("/bin/sh");
    let line = if arguments.is_empty() { line.to_owned() } else { format!("{line} \"$@\"") };
    command.args(["-c", &line, "sh"]).args(arguments).process_group(0);
    command
}

#[cfg(unix)]
fn kill_tree(id: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};

    _ = Pid::from_raw(id as i32).map(|group| kill_process_group(group, Signal::KILL));
}

#[cfg(windows)]
fn in_shell(line: &str, arguments: &[String]) -> Command {
    use std::os::windows::process::CommandExt;

    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    let mut command = Command::new("cmd");
    command
        .raw_arg(format!("/S /C \"{line} {}\"", arguments.join(" ")))
        .creation_flags(CREATE_NEW_PROCESS_GROUP);
    command
}

#[cfg(windows)]
fn kill_tree(id: u32) {
    _ = Command::new("taskkill").args(["/F", "/T", "/PID", &id.to_string()]).output();
}
