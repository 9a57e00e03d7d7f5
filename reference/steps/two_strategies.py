"""PSO with vector correction and jumps out of local optima (Dou et al. 2010)."""

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.run import Case, Evaluated, Run
from steps.swarm import SWARM_BRANCHES, Motion, Particle, Swarm, uniform_start

FIRST_RATE = 1e10


class Progress:
    """How fast gbest has fallen since the start or the last jump."""

    def __init__(self, run: Run, best: Evaluated, t: int) -> None:
        self.run = run
        self.cost = best.cost
        self.recorded_at = t
        self.rates = [FIRST_RATE] * int(run.settings["rates"])

    def note(self, best: Evaluated, t: int) -> None:
        if self.run.decide("gbest fell", best.cost < self.cost):
            elapsed = t - self.recorded_at if self.run.relies_on("rate is per iteration") else 1
            self.rates = [(self.cost - best.cost) / elapsed, *self.rates[:-1]]
            self.cost, self.recorded_at = best.cost, t

    def is_stuck(self, t: int) -> bool:
        # Naming the distance from gamma makes the cases pin it down from both sides.
        excess = t - self.recorded_at - int(self.run.settings["gamma"])
        if self.run.decide(f"immovable at gamma {excess:+}", excess > 0):
            return True
        divisor = len(self.rates) if self.run.relies_on("rates are averaged") else 1
        return self.run.decide(
            "slow", sum(self.rates) / divisor < float(self.run.settings["delta"])
        )


def start(run: Run) -> Swarm:
    limit = run.settings["velocity-limit"]
    motion = Motion(
        velocity_limit=None if limit == "none" else float(limit),
        stop_at_walls=run.settings["walls"] == "stop",
        rebound_at_walls=run.settings["walls"] == "rebound",
    )
    return Swarm(run, motion, uniform_start(run))


def takes_vector_step(run: Run) -> bool:
    if not run.decide("vector correction on", run.settings["vector-correction"] == "on"):
        return False
    return run.decide("vector step", run.draw() <= float(run.settings["vector-probability"]))


def move(run: Run, swarm: Swarm, particle: Particle) -> None:
    w, c1, c2 = (float(run.settings[name]) for name in ("w", "c1", "c2"))
    pulls = swarm.pulls_to_bests(particle, c1, c2)
    if not takes_vector_step(run):
        swarm.move(particle, w, pulls)
        return
    as_printed = run.decide("subtracts velocity", run.settings["difference"] == "velocity")
    origin = particle.v if as_printed else particle.x
    v = [w * speed for speed in particle.v]
    for c, target in pulls:
        r = run.draw()
        v = [speed + c * r * (target[d] - origin[d]) for d, speed in enumerate(v)]
    swarm.advance(particle, v)


def evaluate(run: Run, swarm: Swarm, particle: Particle) -> None:
    pbest, gbest = particle.best, swarm.best
    swarm.evaluate(particle)
    only_gbest = particle.best is pbest and swarm.best is not gbest
    if only_gbest and not run.relies_on("gbest improves without pbest"):
        swarm.best = gbest


def jump(run: Run, swarm: Swarm, archive: list[Evaluated]) -> Swarm:
    earlier = len(archive)
    archive.append(swarm.best)
    recalls = run.draw() > float(run.settings["theta"])
    if earlier and run.decide("jump recalls", recalls):
        index = run.draw_index(earlier)
        swarm.best = archive[index if run.relies_on("recalls beyond the first entry") else 0]
        return swarm
    if recalls and not run.relies_on("restarts for want of an entry"):
        return swarm
    return start(run)


def search(run: Run) -> None:
    swarm = start(run)
    progress = Progress(run, swarm.best, 0)
    archive: list[Evaluated] = []
    for t in run.iterations():
        for particle in swarm.particles:
            move(run, swarm, particle)
            evaluate(run, swarm, particle)
        if run.decide("jump on", run.settings["jump"] == "on"):
            progress.note(swarm.best, t)
            if progress.is_stuck(t):
                swarm = jump(run, swarm, archive)
                progress = Progress(run, swarm.best, t)


SETTINGS = {
    "particles": "3",
    "w": "0.7",
    "c1": "1.5",
    "c2": "1.9",
    "velocity-limit": "0.5",
    "walls": "rebound",
    "vector-correction": "on",
    "vector-probability": "0.6",
    "difference": "position",
    "jump": "on",
    "gamma": "1",
    "delta": "1e-10",
    "theta": "0.3",
    "rates": "3",
}
CASES = [
    Case("jumps when immovable", SETTINGS, problem.OPTIMUM_NEAR_WALLS, iterations=22, seed=16),
    Case(
        "jumps when slow, no vector correction, stopping walls",
        SETTINGS
        | {
            "vector-correction": "off",
            "walls": "stop",
            "gamma": "50",
            "delta": "0.8",
            "rates": "2",
        },
        problem.OPTIMUM_INSIDE,
        iterations=20,
        seed=109,
    ),
    Case(
        "velocity difference, no jumps, clipping walls",
        SETTINGS | {"difference": "velocity", "jump": "off", "walls": "clip"},
        problem.OPTIMUM_INSIDE,
        iterations=7,
        seed=201,
    ),
    Case(
        "unconfined, no velocity limit",
        SETTINGS | {"velocity-limit": "none"},
        problem.OPTIMUM_OUTSIDE,
        evaluations=38,
        seed=301,
        unconfined=True,
    ),
    Case("eleven dimensions", SETTINGS, problem.ELEVEN_DIMENSIONS, iterations=5, seed=401),
]
BRANCHES = [
    *SWARM_BRANCHES,
    *both_ways("unconfined", "wall stops", "wall rebounds", "jump on", "gbest fell", "slow"),
    *both_ways("vector correction on", "vector step", "subtracts velocity", "jump recalls"),
    ("immovable at gamma +0", False),
    *taken("immovable at gamma +1", "rate is per iteration", "rates are averaged"),
    *taken("recalls beyond the first entry", "restarts for want of an entry"),
    *taken("gbest improves without pbest"),
]
ALGORITHM = Algorithm("two-strategies", search, CASES, BRANCHES)
