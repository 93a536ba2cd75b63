"""The signature curve, and its minima located between the points of the grid."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cfsnb.fsm.models.loading import LOADS, as_model
from cfsnb.fsm.models.model import Model, size
from cfsnb.fsm.models.restraints import Indices
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.solver.lowest import survey
from cfsnb.fsm.solver.minimum import Point, dips, minima
from cfsnb.fsm.solver.problem import Problem, checked
from cfsnb.fsm.solver.solution import Mode, Signature, Solution
from cfsnb.fsm.solver.threads import one_thread

_PER_DECADE = 20
_STILL_A_PLATE = 1.4  # a load factor within this of c/L² is well short of any minimum
_FALLING = -0.9  # global curves fall with a log-log slope of −1 to −2
# The survey is coarse enough to miss a shallow dip, so the curve always goes this far, in units of
# size × √(size/t). Distortional half-waves grow in that proportion, and reach about 0.8.
_REACH = 2


@one_thread()
def signature(
    model: Any, lengths: ArrayLike | None = None, modes: int = 1, **options: Any
) -> Signature:
    """Load factor against half-wavelength, for one half-wave between simple supports.

    The model's `ends` and `terms` play no part: `solve` applies those.

    Parameters
    ----------
    model
        A `Model`, or a section such as "600S162-54".
    lengths
        Half-wavelengths, in the model's units, which for a section are inches. Default: the
        model's own, or else a range that suits its size.
    modes
        How many load factors to find at each. Default: 1.
    **options
        For a section, those of `fsm.model`: load (default "P"), Fy, E, nu, restrained, k_phi.

    Examples
    --------
    >>> [round(dip.load_factor, 2) for dip in signature("800S200-54", load="Mx").minima]
    [0.86, 1.04]
    """
    if isinstance(lengths, str) and lengths in LOADS:  # in the place that `critical` has it
        lengths, options = None, {**options, "load": lengths}
    return trace(simply_supported(as_model(model, **options)), lengths, modes)


def simply_supported(model: Model) -> Problem:
    if model.ends != "S-S" or model.terms != (1,) or any(t != (1,) for t in model.terms_by_length):
        # Its lengths are those of whole members, and so no guide to half-wavelengths.
        model = model.replace(ends="S-S", terms=1, lengths=())
    return Problem(model)


def half_wavelengths(model: Model) -> Floats:
    """From under the shortest local buckle, even of a wide deck, to well into global modes."""
    longest, thinnest = 100 * size(model), model.thickness[model.thickness > 0].min()
    decades = min(max(math.log10(longest / (10 * thinnest)), 3.5), 6.5)
    count = math.ceil(decades * _PER_DECADE)
    return longest * 10.0 ** (np.arange(-count, 1) / _PER_DECADE)


def trace(problem: Problem, lengths: ArrayLike | None = None, modes: int = 1) -> Signature:
    model = problem.model
    if lengths is None:
        lengths = model.lengths if len(model.lengths) else half_wavelengths(model)
    return _with_minima(problem, problem.solve(np.unique(checked(model, lengths, modes)), modes))


def trace_about_minima(problem: Problem) -> Signature:
    """The part of the default curve that has the minima, without the straight runs at its ends."""
    pencil, lengths = problem.pencil, half_wavelengths(problem.model)
    guide = survey(pencil, np.pi / lengths)
    x = np.log(np.pi / guide.k)
    # A plate's load factor is c/L² + a + bL², where the first term is at most half at a minimum.
    rise = np.log(guide.mu / guide.k**4) - np.log(pencil.plate_bound)
    (rising,) = np.nonzero(np.interp(np.log(lengths), x, rise) > math.log(_STILL_A_PLATE))
    (bending,) = np.nonzero(np.diff(np.log(guide.mu / guide.k**2)) / np.diff(x) > _FALLING)
    if len(rising) and len(bending):
        extent, t = size(problem.model), problem.model.thickness
        longest = math.exp(x[min(bending[-1] + 2, len(x) - 1)])
        longest = max(longest, _REACH * extent * math.sqrt(extent / t[t > 0].min()))
        last = max(int(lengths.searchsorted(longest)), rising[0] + 1)
        lengths = lengths[max(rising[0] - 2, 0) : last + 1]
    return _with_minima(problem, problem.solve(lengths, near=guide))


class DeferredSignature(Signature):
    """The default curve of a model whose minima are known. It is solved when it is first read."""

    def __init__(self, model: Model, minima: tuple[Mode, ...]) -> None:
        lengths = half_wavelengths(model)
        lengths.flags.writeable = False
        vars(self).update(model=model, lengths=lengths, terms=(1,), minima=minima)

    def __getattr__(self, name: str) -> Any:
        if name not in ("load_factors", "shapes"):
            raise AttributeError(name)
        solution = Problem(self.model).solve(self.lengths)
        vars(self).update(load_factors=solution.load_factors, shapes=solution.shapes)
        return vars(self)[name]


def _with_minima(problem: Problem, curve: Solution) -> Signature:
    lowest = _minima(problem, curve)
    return Signature(
        curve.model, curve.lengths, curve.load_factors, curve.terms, curve.shapes, lowest
    )


def _minima(problem: Problem, curve: Solution) -> tuple[Mode, ...]:
    def evaluate(lengths: Floats) -> list[Point]:
        return _points(problem, problem.solve(lengths, near=curve), np.arange(len(lengths)))

    rows = (dips(curve.load_factors[:, 0])[:, None] + (-1, 0, 1)).ravel()
    if not len(rows):
        return ()
    return tuple(point.mode for point in minima(_points(problem, curve, rows), evaluate))


def _points(problem: Problem, solution: Solution, rows: Indices) -> list[Point]:
    """With the exact slope, which needs only the mode: dμ/dk = xᵀ K′(k) x / xᵀ G x."""
    lengths, factors = solution.lengths[rows], solution.load_factors[rows, 0]
    k, x = np.pi / lengths, problem.unknowns(solution.shapes[rows, 0])
    K1, K2, K4, G = np.vecdot(problem.pencil.assembly.times(slice(1, None), x), x)
    slopes = 2 - (K1 / k + 2 * K2 + 4 * k**2 * K4) / (factors * G)
    return [
        Point(math.log(length), math.log(factor), slope, solution.mode(row))
        for length, factor, slope, row in zip(lengths, factors, slopes, rows.tolist(), strict=True)
    ]
