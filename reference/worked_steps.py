"""Writes short runs of each algorithm on scripted draws, worked independently."""

from fixtures import json_list, write_fixture
from steps import (
    adaptive_weight,
    chaotic_opposition,
    crossover_exemplar,
    hfpso,
    kalman,
    mean_prediction,
    pso,
    reprojective,
    velocity_mutation,
    velocity_predictor,
)
from steps.algorithm import Algorithm
from steps.coverage import assert_every_branch_matters, assert_no_near_tie, assert_well_conditioned
from steps.run import Case

ALGORITHMS = [
    pso.ALGORITHM,
    mean_prediction.ALGORITHM,
    hfpso.ALGORITHM,
    crossover_exemplar.ALGORITHM,
    chaotic_opposition.ALGORITHM,
    adaptive_weight.ALGORITHM,
    velocity_predictor.ALGORITHM,
    velocity_mutation.ALGORITHM,
    kalman.ALGORITHM,
    reprojective.ALGORITHM,
]
SIZE_LIMIT = 400_000


def worked_case(algorithm: Algorithm, case: Case) -> dict[str, object]:
    run = algorithm.work(case)
    assert_no_near_tie(run)
    assert_well_conditioned(algorithm, run)
    return {
        "name": f"{algorithm.name}: {case.name}",
        "algorithm": algorithm.name,
        "settings": case.settings,
        "lower": case.box.lower,
        "upper": case.box.upper,
        **({"unconfined": True} if case.unconfined else {}),
        "iterations": case.iterations,
        "draws": run.draws,
        "points": run.points,
    }


def main() -> None:
    for algorithm in ALGORITHMS:
        assert_every_branch_matters(algorithm)
    text = json_list(
        worked_case(algorithm, case) for algorithm in ALGORITHMS for case in algorithm.cases
    )
    assert len(text) < SIZE_LIMIT
    write_fixture("pso-variants", "worked-steps.json", text)


if __name__ == "__main__":
    main()
