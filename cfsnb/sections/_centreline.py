"""A thin-walled section as nodes joined by flat strips, in plain floats."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cfsnb.sections._properties import Floats, Properties, thin_walled
from cfsnb.units import InputError


@dataclass(frozen=True, eq=False)
class Centreline:
    """Nodes (n, 2), strips (m, 2) of node indices and a thickness per strip, in any one unit.

    Parameters
    ----------
    nodes
        (x, y) of each node.
    strips
        The two nodes of each strip, counted from 0.
    thickness
        One value, or one for each strip. A strip of zero thickness is a hole: it has no area but
        keeps the section in one piece.
    parts
        What each strip belongs to (web, flange, lip, corner, ...), where that is known.
    """

    nodes: Floats
    strips: NDArray[np.intp]
    thickness: Floats
    parts: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        nodes, strips = _array(self.nodes, "nodes"), _array(self.strips, "strips")
        thickness = _array(self.thickness, "thickness")
        for field, pairs in [("nodes", nodes), ("strips", strips)]:
            if pairs.ndim != 2 or pairs.shape[1] != 2 or not len(pairs):
                raise InputError("give a list of pairs", field=field)
        if thickness.shape not in [(), (len(strips),)]:
            raise InputError("give one value, or one for each strip", field="thickness")
        if thickness.min() < 0 or thickness.max() == 0:
            raise InputError("must be positive (or zero at a hole)", field="thickness")
        if self.parts and len(self.parts) != len(strips):
            raise InputError("give one name for each strip, or none", field="parts")
        missing = (strips < 0) | (strips >= len(nodes)) | (strips != np.floor(strips))
        if missing.any():
            raise InputError(
                f"strip {missing.any(axis=1).argmax()} names a missing node; "
                f"nodes count from 0 to {len(nodes) - 1}",
                field="strips",
            )
        for field, array in [
            ("nodes", nodes),
            ("strips", strips.astype(np.intp)),
            ("thickness", np.full(len(strips), thickness)),
        ]:
            array.flags.writeable = False
            object.__setattr__(self, field, array)
        if not self.widths.all():
            raise InputError(
                f"strip {self.widths.argmin()} has no width; remove it", field="strips"
            )

    @cached_property
    def widths(self) -> Floats:
        """The width of each strip."""
        start, end = self.nodes.take(self.strips.T, axis=0)
        return np.asarray(np.hypot(*(end - start).T))

    @cached_property
    def faces(self) -> Floats:
        """The four corners (m, 4, 2) of each strip's rectangle, on the faces of the steel."""
        start, end = (self.nodes @ [1, 1j])[self.strips.T]
        half = (end - start) * (0.5j * self.thickness / self.widths)  # to the left, at right angles
        corners = np.column_stack([start + half, end + half, end - half, start - half])
        return corners.view(float).reshape(-1, 4, 2)

    @cached_property
    def properties(self) -> Properties[float]:
        """Thin-walled properties. A section in several pieces has none, and is refused."""
        return thin_walled(self)


def _array(value: Any, field: str) -> Floats:
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise InputError("give plain numbers, in rows of equal length", field=field) from None
    if not np.isfinite(array).all():
        raise InputError("holds a NaN or an infinity; give finite numbers", field=field)
    return array
