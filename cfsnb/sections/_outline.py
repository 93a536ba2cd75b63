"""A folded sheet as flats between sharp corners, and its division into strips with round bends."""

import cmath
import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import NamedTuple

import numpy as np

from cfsnb.sections._centreline import Centreline
from cfsnb.units import InputError

# A flat narrower than this many thicknesses merges into its bend: so narrow a strip would only
# spoil the conditioning of the stiffness matrix.
_SLIVER = 0.02
_MOST_STRIPS = 1000


class Flat(NamedTuple):
    start: int
    end: int
    part: str
    field: str
    """The dimension to blame when the bends leave no room for this flat."""


class _Bend(NamedTuple):
    turn: float
    setback: float


_SHARP = _Bend(0, 0)


@dataclass(frozen=True)
class Outline:
    """Centreline corners as complex numbers, in inches, and the flats that join them in order.

    A corner where one flat ends and the next begins is bent to the inside `radius`; junctions
    of three flats stay sharp, and so does everything when `radius` is zero. Where the bends differ,
    `radii` has one for each corner, and `radius` is the largest.
    """

    corners: tuple[complex, ...]
    flats: tuple[Flat, ...]
    t: float
    radius: float
    radii: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        for flat in self.flats:
            short = sum(self._bend(k).setback for k in flat[:2]) - abs(self._span(flat))
            if short > 1e-9 * self.t:
                raise InputError(
                    f"the {flat.part} is {short:.3g} in ({25.4 * short:.3g} mm) too short to hold "
                    "its bends; lengthen it or reduce the radius",
                    field=flat.field,
                )

    def radius_at(self, corner: int) -> float:
        """The inside radius of the bend at a corner."""
        return self.radii[corner] if self.radii else self.radius

    def _span(self, flat: Flat) -> complex:
        return self.corners[flat.end] - self.corners[flat.start]

    def _bend(self, corner: int) -> _Bend:
        return self._bends.get(corner, _SHARP)

    @cached_property
    def _bends(self) -> dict[int, _Bend]:
        if not self.radius:
            return {}
        meeting = Counter(k for flat in self.flats for k in flat[:2])
        leaving = {flat.start: flat for flat in self.flats}
        bends = {}
        for flat in self.flats:
            if meeting[flat.end] == 2 and flat.end in leaving:
                turn = cmath.phase(self._span(leaving[flat.end]) / self._span(flat))
                if abs(turn) > 1e-6 and self.radius_at(flat.end):
                    setback = (self.radius_at(flat.end) + self.t / 2) * math.tan(abs(turn) / 2)
                    bends[flat.end] = _Bend(turn, setback)
        return bends

    def divide(self, counts: dict[str, int | None], hole: float = 0) -> Centreline:
        """Strips, with `counts` of them in each named part, or in each `flat` not named."""
        for part, given in counts.items():
            if given is not None and not (
                isinstance(given, Integral) and 1 <= given <= _MOST_STRIPS
            ):
                raise InputError(f"give a whole number of strips, 1 to {_MOST_STRIPS}", field=part)
        if hole and [flat.part for flat in self.flats].count("web") != 1:
            raise InputError(
                "only a section with one flat web can have one; leave it out", field="hole"
            )
        points: list[complex] = []
        firsts: list[int] = []  # the two nodes of each strip
        seconds: list[int] = []
        parts: list[str] = []
        # The node where a sharp corner lies, or where the flat after a bend begins.
        node_at: dict[int, int] = {}

        def add(point: complex, corner: int) -> int:
            if corner not in node_at:
                node_at[corner] = len(points)
                points.append(point)
            return node_at[corner]

        for flat in self.flats:
            span, bend = self._span(flat), self._bend(flat.end)
            along = span / abs(span)
            start = self.corners[flat.start] + along * self._bend(flat.start).setback
            end = self.corners[flat.end] - along * bend.setback
            stations = self._stations(flat, abs(end - start), counts, hole)
            arc = self._arc(flat, along, end, counts["corner"] or 4) if bend.turn else []
            previous = add(start, flat.start)
            if arc and not stations:  # a sliver of a flat merges into its bend
                points[previous] = (start + end) / 2 if flat.start in self._bends else end
            if steps := [start + fraction * (end - start) for fraction, _ in stations] + arc:
                along_it = range(len(points), len(points) + len(steps) - 1)
                points += steps[:-1]
                firsts += [previous, *along_it]
                previous = add(steps[-1], flat.end)
                seconds += [*along_it, previous]
                parts += [part for _, part in stations] + ["corner"] * len(arc)
            node_at.setdefault(flat.end, previous)
        nodes = np.array(points, dtype=complex).view(float).reshape(-1, 2)
        nodes[np.abs(nodes) < 1e-12 * self.t] = 0
        thickness = np.full(len(parts), self.t)
        if hole:
            thickness[parts.index("hole")] = 0
        return Centreline(nodes, np.column_stack([firsts, seconds]), thickness, tuple(parts))

    def _arc(self, flat: Flat, along: complex, end: complex, per_right_angle: int) -> list[complex]:
        """The points round the bend that follows a flat, whose direction and end are given."""
        turn = self._bend(flat.end).turn
        # The allowance keeps round-off from adding a strip.
        count = max(math.ceil(per_right_angle * abs(turn) / (math.pi / 2) - 1e-4), 1)
        arm = -1j * along * math.copysign(self.radius_at(flat.end) + self.t / 2, turn)
        return [end + arm * (cmath.rect(1, turn * k / count) - 1) for k in range(1, count + 1)]

    def _stations(
        self, flat: Flat, width: float, counts: dict[str, int | None], hole: float
    ) -> list[tuple[float, str]]:
        """Where each strip of a flat ends, as a fraction of its width, and the strip's part."""
        count = counts.get(flat.part) or counts["flat"] or self._usual_count(flat, width)
        if hole and flat.part == "web":
            if hole >= width - _SLIVER * self.t:
                raise InputError(
                    f"it must fit in the web's flat of {width:.4g} in "
                    f"({25.4 * width:.4g} mm); make it smaller",
                    field="hole",
                )
            each_side = max(count // 2, 1)
            side = [(1 - hole / width) / 2 * k / each_side for k in range(each_side + 1)]
            beyond = [(1 - at, "web" if k else "hole") for k, at in enumerate(side[::-1])]
            return [(at, "web") for at in side[1:]] + beyond
        if width < _SLIVER * self.t and (flat.start in self._bends or flat.end in self._bends):
            return []
        return [(k / count, flat.part) for k in range(1, count + 1)]

    def _usual_count(self, flat: Flat, width: float) -> int:
        """Eight strips in the widest flat and at least four in any that could buckle."""
        if width < self.t:
            return 1
        if flat.part in _USUAL:
            return _USUAL[flat.part]
        share = abs(self._span(flat)) / max(abs(self._span(other)) for other in self.flats)
        return 8 if share > 0.7 else 4 if share > 0.15 else 2


# Fixed for the named parts, so that results do not step as a dimension is dragged.
_USUAL = {
    "web": 8,
    "flange": 4,
    "lip": 2,
    "brim": 4,
    "leg": 6,
    "stiffener": 2,
    "outer web": 4,
    "inner web": 4,
}
