"""Where each entry of a strip's matrices goes in the band of the whole model.

That depends on what is joined and held, and not on any size, material or stress. So all the studs
of a catalogue, under every load, share one layout.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from cfsnb.fsm.models.model import Keyed, Model
from cfsnb.fsm.models.restraints import Indices, expansion, spring_freedoms, unknowns
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.models.strip_matrices import strip_freedoms
from cfsnb.units import InputError

#: The most entries in the band of one matrix: unknowns × (half-bandwidth + 1).
MAX_BAND = 8_000_000

_SMALL = 400  # nodes × terms², up to which a layout is kept for the next model
_ROW, _COLUMN = np.divmod(np.arange(64), 8)
_COUPLED = np.flatnonzero(_ROW % 4 + _COLUMN % 4 != 5)  # all pairs but z with rotation


class Layout(NamedTuple):
    """The elements are the strips and then the springs, each with 5 × terms² × 64 entries."""

    kept: Indices
    """The independent freedoms."""
    width: int
    """The half-bandwidth."""
    sources: Indices
    """Which entries of the elements go into the first matrix."""
    places: Indices
    """Where each is added, in the band taken row by row."""
    weights: Floats | None
    """What each is multiplied by, where there are constraint equations."""
    T: sparse.csr_array | None
    """With those equations, all the freedoms = T @ those kept."""


def layout(model: Model, terms: int) -> Layout:
    """That of a model with this many longitudinal terms."""
    if model.constraints or len(model.nodes) * terms**2 > _SMALL:
        return _lay_out(model, terms)
    springs = tuple((spring.node, spring.to) for spring in model.springs)
    key = model.strips.tobytes(), model.fixed.tobytes(), springs
    return _remembered(Keyed(key, model), terms)


@lru_cache(maxsize=16)
def _remembered(joints: Keyed, terms: int) -> Layout:
    return _lay_out(joints.model, terms)


def _lay_out(model: Model, terms: int) -> Layout:
    kept = unknowns(model)
    if not len(kept):
        raise InputError(
            "every freedom is held, so nothing can buckle; release some", field="fixed"
        )
    T = expansion(model, kept) if model.constraints else None
    source, row, column, weights = _entries(model, kept, T)
    size, width = len(kept) * terms, (int((column - row).max(initial=0)) + 1) * terms - 1
    if size * (width + 1) > MAX_BAND:
        raise InputError(
            f"{size} unknowns in a band {width + 1} wide are past the limit "
            f"of {MAX_BAND:,} entries; use fewer terms, strips or constraints",
            field="terms",
        )
    # An entry is repeated for each pair of terms (m, n), at m rows down and n columns along.
    pair = np.arange(terms**2)[:, None]
    m, n = np.divmod(pair, terms)
    element, entry = np.divmod(source, 64)
    sources = (5 * terms**2 * element * 64 + entry) + 64 * pair
    places = (2 * width * row + column) * terms + (2 * width * m + n + width)
    kept.flags.writeable = False
    weights = None if weights is None else np.tile(weights, terms**2)
    return Layout(kept, width, sources.ravel(), places.ravel(), weights, T)


def _entries(
    model: Model, kept: Indices, T: sparse.csr_array | None
) -> tuple[Indices, Indices, Indices, Floats | None]:
    """For one term: which entry of the elements, its row and column, and its weight."""
    freedoms = np.vstack([strip_freedoms(model), *map(spring_freedoms, model.springs)])
    source = (64 * np.arange(len(freedoms))[:, None] + _COUPLED).ravel()
    if T is not None:
        first, row, weight = _spread(T, freedoms[:, _ROW[_COUPLED]].ravel())
        second, column, factor = _spread(T, freedoms[:, _COLUMN[_COUPLED]].ravel()[first])
        return source[first[second]], row[second], column, weight[second] * factor
    unknown = np.full(model.fixed.size, -1)
    unknown[kept] = np.arange(len(kept))
    row, column = (unknown[freedoms].take(i[_COUPLED], axis=1).ravel() for i in (_ROW, _COLUMN))
    free = (row | column) >= 0
    return source[free], row[free], column[free], None


def _spread(T: sparse.csr_array, freedoms: Indices) -> tuple[Indices, Indices, Floats]:
    """For each unknown that one of `freedoms` depends on: which, the unknown, its weight."""
    starts = T.indptr
    counts = starts[freedoms + 1] - starts[freedoms]
    source = np.repeat(np.arange(len(freedoms)), counts)
    place = (starts[freedoms + 1] - np.cumsum(counts))[source] + np.arange(len(source))
    return source, T.indices[place].astype(np.intp), T.data[place]
