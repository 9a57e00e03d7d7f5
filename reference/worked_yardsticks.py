"""Writes short runs of the yardstick algorithms on scripted draws, worked independently."""

from fixtures import json_list, write_fixture
from steps import bare_bones, clpso, constriction, local_pso, standard_pso
from steps.coverage import assert_every_branch_matters
from worked_steps import worked_case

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


def main() -> None:
    for algorithm in ALGORITHMS:
        assert_every_branch_matters(algorithm)
    text = json_list(
        worked_case(algorithm, case) for algorithm in ALGORITHMS for case in algorithm.cases
    )
    assert len(text) < SIZE_LIMIT
    write_fixture("conformance", "worked-yardsticks.json", text)


if __name__ == "__main__":
    main()
