"""L-SaDE (Qin and Suganthan): DE that learns its strategy and CR, with a periodic local search."""

import math
from statistics import fmean

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.bfgs import descend
from steps.population import DE_BRANCHES, crossover, draw_distinct, plus_difference, survives
from steps.problem import Vector
from steps.run import Case, Evaluated, Run
from steps.swarm import uniform_start

CR_LIFETIME = 5
CR_PERIOD = 25
STRATEGY_PERIOD = 50
MEMBERS_PER_SEARCH = 20


class Learning:
    """The mean of CR and the chance of the first strategy, with the outcomes that set them."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.cr_mean = 0.5
        self.first_chance = 0.5
        self.good_rates: Vector = []
        self.outcomes: dict[bool, list[bool]] = {True: [], False: []}

    def note(self, first: bool, cr: float, survived: bool) -> None:
        self.outcomes[first].append(survived)
        if survived:
            self.good_rates.append(cr)

    def end_generation(self, g: int) -> None:
        if g % CR_PERIOD == 0 and self.good_rates:
            if self.run.relies_on(f"CR mean learned at {g}"):
                self.cr_mean = fmean(self.good_rates)
            if self.run.relies_on("CR record is cleared"):
                self.good_rates = []
        if g % STRATEGY_PERIOD == 0:
            share = fmean if self.run.relies_on("shares, not counts") else math.fsum
            s1, s2 = (share(self.outcomes[first] or [False]) for first in (True, False))
            if self.run.decide("strategy chance learned", s1 + s2 > 0):
                self.first_chance = s1 / (s1 + s2)
            self.outcomes = {True: [], False: []}


def draw_cr(run: Run, mean: float) -> float:
    while True:
        cr = mean + 0.1 * run.draw_normal()
        if 0 <= cr <= 1:
            return cr


def draw_f(run: Run) -> float:
    while True:
        f = 0.5 + 0.3 * run.draw_normal()
        if not run.decide("F redrawn", not 0 < f <= 2):
            return f


def redraw_outside(run: Run, x: Vector) -> Vector:
    inside = list(x)
    if run.case.unconfined:
        return inside
    for d, c in enumerate(x):
        low, high = run.box.lower[d], run.box.upper[d]
        if run.decide("trial below box", c < low) or run.decide("trial above box", c > high):
            inside[d] = low + run.draw() * (high - low)
    return inside


def next_generation(
    run: Run, parents: list[Evaluated], rates: Vector, learning: Learning
) -> list[Evaluated]:
    best = parents[0]
    for parent in parents[1:]:
        best = run.keep_better("parent is best so far", parent, best)
    members = []
    for i, target in enumerate(parents):
        first = run.decide("first strategy", run.draw() < learning.first_chance)
        f = draw_f(run)
        a, b, c = (parents[j].x for j in draw_distinct(run, i, [len(parents)] * 3))
        if first:
            mutant = plus_difference(a, f, b, c)
        else:
            mutant = plus_difference(plus_difference(target.x, f, best.x, target.x), f, a, b)
        trial = run.evaluate(redraw_outside(run, crossover(run, target.x, mutant, rates[i])))
        survived = survives(run, trial, target)
        learning.note(first, rates[i], survived)
        members.append(trial if survived else target)
    return members


def local_search(run: Run, unsorted: list[Evaluated]) -> list[Evaluated]:
    members = run.ranked(unsorted)
    for start in range(math.ceil(len(members) / MEMBERS_PER_SEARCH)):
        drawn = run.decide("start is drawn", start > 0)
        i = 1 + run.draw_index(len(members) // 2 - 1) if drawn else 0
        reached = descend(run, members[i])
        if run.relies_on("member takes the point reached"):
            members[i] = reached
    return members


def search(run: Run) -> None:
    members = uniform_start(run, "population")
    learning = Learning(run)
    rates: Vector = []
    for g in run.iterations():
        if g % CR_LIFETIME == 1:
            rates = [draw_cr(run, learning.cr_mean) for _ in members]
        members = next_generation(run, members, rates, learning)
        learning.end_generation(g)
        if g % int(run.settings["search-period"]) == 0:
            members = local_search(run, members)


# Each search period is a multiple of CR_LIFETIME, so sorting never parts a member from its CR.
CASES = [
    Case(
        "learning, no search",
        {"population": "5", "search-period": "200"},
        problem.WIDE_PLANE,
        iterations=60,
        seed=38,
    ),
    Case(
        "search cut short by the budget",
        {"population": "5", "search-period": "5"},
        problem.OPTIMUM_INSIDE,
        evaluations=48,
        tolerance=1e-5,
        seed=101,
    ),
    # Both searches land exactly in the corner, so the default tolerance pins the probes.
    Case(
        "two searches into a corner",
        {"population": "21", "search-period": "5"},
        problem.PLANE_BEYOND_CORNER,
        iterations=6,
        seed=201,
    ),
    Case(
        "search uses up its allowance",
        {"population": "5", "search-period": "5"},
        problem.ELEVEN_DIMENSIONS,
        iterations=6,
        tolerance=1e-4,
        seed=339,
    ),
]
BRANCHES = [
    *DE_BRANCHES,
    *both_ways("first strategy", "parent is best so far", "start is drawn"),
    *taken("F redrawn", "trial below box", "trial above box"),
    *taken("CR mean learned at 25", "CR mean learned at 50", "CR record is cleared"),
    *taken("strategy chance learned", "shares, not counts", "member takes the point reached"),
    *both_ways("step accepted", "first update scales"),
    *taken("step below box", "step above box", "step goes nowhere"),
    *taken("curvature is positive", "allowance too small"),
]
GUARDS = ("probes backward",)
ALGORITHM = Algorithm("l-sade", search, CASES, BRANCHES, GUARDS)
