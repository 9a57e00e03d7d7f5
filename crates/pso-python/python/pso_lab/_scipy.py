"""`minimize` as a method of `scipy.optimize.minimize`."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ._minimize import minimize
from ._problem import box
from ._result import Result

OUR_NAMES = {"maxfev": "max_evaluations", "maxfun": "max_evaluations", "maxiter": "max_iterations", "seed": "rng"}
OF_NO_USE = {"jac", "hess", "hessp", "tol", "disp"}


def scipy_method(
    fun: Callable[..., Any],
    x0: Any,
    args: tuple[Any, ...] = (),
    bounds: Any = None,
    callback: Callable[..., Any] | None = None,
    **keywords: Any,
) -> Any:
    """For `scipy.optimize.minimize(f, x0, bounds=bounds, method=pso_lab.scipy_method)`.

    scipy's `options` may hold any keyword of `minimize`, and `maxfev`, `maxiter` and `seed`.
    Derivatives and `tol` are not used. As in scipy's own methods, `x0` is moved into the bounds.
    """
    from scipy.optimize import OptimizeResult, OptimizeWarning

    named = {OUR_NAMES.get(key, key): value for key, value in keywords.items() if value is not None}
    known = inspect.signature(minimize).parameters
    if unknown := sorted(named.keys() - known.keys() - OF_NO_USE):
        warnings.warn(f"Unknown solver options: {', '.join(unknown)}", OptimizeWarning, stacklevel=3)

    def tell(so_far: Result) -> Any:
        if callback is None or not wants_result(callback):
            return callback and callback(so_far.x)
        return callback(intermediate_result=OptimizeResult(so_far))

    lower, upper = box(bounds, x0)
    start = np.clip(x0, lower, upper) if np.shape(x0) == lower.shape else x0
    given = {key: value for key, value in named.items() if key in known}
    return OptimizeResult(minimize(fun, np.column_stack([lower, upper]), args, x0=start, callback=None if callback is None else tell, **given))


def wants_result(callback: Callable[..., Any]) -> bool:
    """scipy's rule: any other callback gets the point alone."""
    try:
        return set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:
        return False
