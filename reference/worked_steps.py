"""Writes short runs of each algorithm on scripted draws, worked independently."""

from fixtures import json_list, write_fixture
from steps import (
    adaptive_weight,
    chaotic_opposition,
    crossover_exemplar,
    de,
    g_cma_es,
    hfpso,
    k_pcx,
    kalman,
    l_sade,
    l_shade,
    mean_prediction,
    pso,
    random_search,
    reprojective,
    two_strategies,
    velocity_mutation,
    velocity_predictor,
)
from steps.algorithm import Algorithm
from steps.coverage import assert_every_branch_matters, assert_no_near_tie, assert_well_conditioned
from steps.run import DEFAULT_TOLERANCE, Case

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
    two_strategies.ALGORITHM,
    random_search.ALGORITHM,
    de.ALGORITHM,
    l_shade.ALGORITHM,
    l_sade.ALGORITHM,
    k_pcx.ALGORITHM,
    g_cma_es.ALGORITHM,
]
SIZE_LIMIT = 900_000


def worked_case(algorithm: Algorithm, case: Case) -> dict[str, object]:
    assert bool(case.iterations) != bool(case.evaluations), f"{case.name}: needs one budget"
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
        **({"iterations": case.iterations} if case.iterations else {}),
        **({"evaluations": case.evaluations} if case.evaluations else {}),
        **({"tolerance": case.tolerance} if case.tolerance != DEFAULT_TOLERANCE else {}),
        "draws": run.draws,
        "points": run.points,
    }


def write_worked_runs(name: str, algorithms: list[Algorithm], size_limit: int) -> None:
    for algorithm in algorithms:
        assert_every_branch_matters(algorithm)
    text = json_list(
        worked_case(algorithm, case) for algorithm in algorithms for case in algorithm.cases
    )
    assert len(text) < size_limit
    write_fixture("conformance", name, text)


if __name__ == "__main__":
    write_worked_runs("worked-steps.json", ALGORITHMS, SIZE_LIMIT)
