"""Elastic buckling of a model at given lengths."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cfsnb.fsm.models.fields import read_lengths
from cfsnb.fsm.models.loading import as_model
from cfsnb.fsm.models.model import Model, size
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.solver.factor import Pencil
from cfsnb.fsm.solver.higher import higher
from cfsnb.fsm.solver.lowest import Guide, lowest
from cfsnb.fsm.solver.solution import Solution
from cfsnb.fsm.solver.threads import one_thread
from cfsnb.units import InputError

MAX_MODES = 500
#: The most numbers in the shapes of one solution.
MAX_RESULT = 100_000_000
#: Lengths lie within these multiples of the size of the section.
SHORTEST, LONGEST = 1e-5, 1e5


@one_thread()
def solve(model: Any, lengths: ArrayLike | None = None, modes: int = 1, **options: Any) -> Solution:
    """The lowest load factors and their shapes at each length.

    Parameters
    ----------
    model
        A `Model`, or a section such as "600S162-54".
    lengths
        In the model's units, which for a section are inches. With one term between simple
        supports a length is a half-wavelength; otherwise it is that of the member.
        Default: the model's own.
    modes
        How many to find at each length. Default: 1.
    **options
        For a section, those of `fsm.model`, such as load (default "P"), Fy, ends and terms.

    Examples
    --------
    >>> solve("600S162-54", [5, 20, 144], modes=3).load_factors.shape
    (3, 3)
    """
    model = as_model(model, **options)
    lengths = checked(model, model.lengths if lengths is None else lengths, modes)
    own = dict(zip(model.lengths.tolist(), model.terms_by_length, strict=False))
    wanted = [own.get(length, model.terms) for length in lengths.tolist()] if own else [model.terms]
    if len(set(wanted)) == 1:
        return Problem(model, wanted[0]).solve(lengths, modes)
    terms = tuple(sorted({m for group in wanted for m in group}))
    _check_result(model, len(lengths), modes, len(terms))
    factors = np.empty((len(lengths), modes))
    shapes = np.zeros((len(lengths), modes, len(terms), len(model.nodes), 4))
    for group in set(wanted):
        rows = np.flatnonzero([group == other for other in wanted])
        part = Problem(model, group).solve(lengths[rows], modes)
        factors[rows] = part.load_factors
        shapes[np.ix_(rows, np.arange(modes), np.searchsorted(terms, group))] = part.shapes
    return Solution(model, lengths, factors, terms, shapes)


def checked(model: Model, lengths: ArrayLike, modes: int) -> Floats:
    """The lengths as floats, once they and the number of modes are known to be sound."""
    if not isinstance(modes, int | np.integer) or not 1 <= modes <= MAX_MODES:
        raise InputError(f"{modes!r} is not a count of modes; give 1 to {MAX_MODES}", field="modes")
    values = read_lengths(lengths)
    if not len(values):
        raise InputError("the model has none of its own; give some", field="lengths")
    scale = size(model)
    for value in (values.min(), values.max()):
        if not SHORTEST * scale <= value <= LONGEST * scale:
            raise InputError(
                f"{value:g} is outside {SHORTEST * scale:.3g} to {LONGEST * scale:.3g}, "
                "the range in which this section can be solved; check its units",
                field="lengths",
            )
    _check_result(model, len(values), modes, len(model.terms))
    return values


def _check_result(model: Model, lengths: int, modes: int, terms: int) -> None:
    if lengths * modes * terms * 4 * len(model.nodes) > MAX_RESULT:
        raise InputError(
            f"the shapes for {lengths} lengths, {modes} modes and {terms} terms are past "
            f"the limit of {MAX_RESULT:,} numbers; ask for fewer at a time",
            field="lengths",
        )


class Problem:
    """A model assembled for one set of terms, to be solved at any lengths any number of times."""

    def __init__(self, model: Model, terms: tuple[int, ...] = (1,)) -> None:
        self.model, self.terms = model, terms
        with one_thread():
            self.pencil = Pencil(model, terms)
        if not self.pencil.buckles():
            raise InputError(
                "the model does not buckle, because no part that can move is in enough "
                "compression; compression is positive",
                field="stress",
            )

    def solve(
        self, lengths: Floats, modes: int = 1, near: Solution | Guide | None = None
    ) -> Solution:
        """`near` is where the search starts: a survey, or a solution at rising lengths."""
        rising = (lengths[1:] > lengths[:-1]).all()
        distinct, places = (
            (lengths, slice(None)) if rising else np.unique(lengths, return_inverse=True)
        )
        k, assembly = np.pi / distinct, self.pencil.assembly
        with one_thread():
            guide = self._guide(near, distinct) if isinstance(near, Solution) else near
            mu, x = lowest(self.pencil, k, guide)
            mu, x = higher(self.pencil, k, mu, modes) if modes > 1 else (mu[:, None], x[:, None])
        shapes = assembly.shapes(x[places].reshape(-1, assembly.size))
        moves = shapes[..., :3].reshape(len(shapes), -1)
        peak = moves[np.arange(len(moves)), np.abs(moves).argmax(axis=1)]
        if not peak.all():  # only rotations are free, or there is no such mode
            peak = np.where(peak, peak, np.abs(shapes).max(axis=(1, 2, 3)))
            peak[peak == 0] = 1
        shapes = np.divide(shapes, peak[:, None, None, None], order="C")
        shapes = shapes.reshape(len(lengths), modes, *shapes.shape[1:])
        return Solution(self.model, lengths, (mu / k[:, None] ** 2)[places], self.terms, shapes)

    def unknowns(self, shapes: Floats) -> Floats:
        """(vectors, unknowns) from shapes (vectors, terms, nodes, 4)."""
        kept = shapes.reshape(len(shapes), len(self.terms), -1)[:, :, self.pencil.assembly.kept]
        return kept.transpose(0, 2, 1).reshape(len(shapes), -1)

    def _guide(self, near: Solution, lengths: Floats) -> Guide | None:
        """From the points of `near` about these lengths, with two to spare for its curvature."""
        if lengths[0] < near.lengths[0] or lengths[-1] > near.lengths[-1]:
            return None
        first, last = near.lengths.searchsorted(lengths[[0, -1]])
        rows = slice(max(first - 3, 0), last + 3)
        k = np.pi / near.lengths[rows]
        Gx = self.pencil.geometric(self.unknowns(near.shapes[rows, 0]))
        return Guide(k, near.load_factors[rows, 0] * k**2, Gx)
