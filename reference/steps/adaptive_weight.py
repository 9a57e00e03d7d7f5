"""PSO with the personal-best adaptive weight (Addo, Twumasi and Kwegyir)."""

from steps import problem, pso
from steps.algorithm import Algorithm
from steps.run import Case, Run
from steps.swarm import SWARM_BRANCHES

DEFAULTS = {
    "w": "personal-best",
    "c1": "2",
    "c2": "2",
    "velocity-limit": "0.1",
    "walls": "clip",
    "draws": "per-coordinate",
}


def search(run: Run) -> None:
    run.settings = DEFAULTS | run.settings
    pso.search(run)


CASES = [Case("defaults", {"particles": "5"}, problem.OPTIMUM_NEAR_WALLS, iterations=9, seed=84)]
ALGORITHM = Algorithm("adaptive-weight", search, CASES, [*SWARM_BRANCHES, ("wall stops", False)])
