"""Writes short runs of the yardstick algorithms on scripted draws, worked independently."""

from steps import bare_bones, clpso, constriction, local_pso, standard_pso
from worked_steps import write_worked_runs

ALGORITHMS = [
    local_pso.ALGORITHM,
    constriction.ALGORITHM,
    constriction.FULLY_INFORMED,
    bare_bones.ALGORITHM,
    standard_pso.SPSO_2007,
    standard_pso.SPSO_2011,
    clpso.PAPER,
    clpso.CODE,
]
SIZE_LIMIT = 250_000


if __name__ == "__main__":
    write_worked_runs("worked-yardsticks.json", ALGORITHMS, SIZE_LIMIT)
