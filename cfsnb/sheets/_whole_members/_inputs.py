"""The inputs that whole members share, and how they become the floats of `design`."""

import math
from collections.abc import Callable, Collection
from types import SimpleNamespace
from typing import Annotated, Any, Literal

from cfsnb.calc import Input
from cfsnb.design import Member, Pair, loads, read_holes, shape_of
from cfsnb.design.loads import Combination, Force, PointLoad, Standard
from cfsnb.design.whole_members import CONTINUOUS, UNBRACED, Bearings, Fasteners
from cfsnb.formulas.s100_16.chapter_b import Method
from cfsnb.sections import Section
from cfsnb.sheets._inputs import BEARING, HOLES, size
from cfsnb.units import InputError, Quantity, base, dimension, parse_unit, show

Joined = Literal["back to back", "boxed"]
#: A calculation's arguments, by name.
Inputs = SimpleNamespace

LOADS, PAIR = "More loads", "Two Cs"

# With no spacing given, two Cs are fastened as far apart as I1 allows, but no more than this.
_USUAL_FASTENER_SPACING = 12.0
# With no gauge given, the two rows of fasteners are this share of the depth apart.
_USUAL_GAUGE = 0.75
# A point load this near a support or an end, in inches, was meant to be on it.
_SAME_PLACE = 0.02


def bracing(description: str) -> Input:
    return Input(description, "ft", slider=(1, 15, 0.5), above=0, words=("continuous", "none"))


def limit(description: str, group: str = "") -> Input:
    return Input(description, slider=(120, 720, 60), at_least=60, words=("none",), group=group)


AnySection = Annotated[Section, Input("Section")]
Spacing = Annotated[
    Quantity | None, Input("Spacing of the members", "in", slider=(8, 72, 4), above=0)
]
PointLoads = Annotated[
    tuple[PointLoad, ...],
    Input("Point loads: size, kind, place", many=True, empty="none", group=LOADS),
]
LoadStandard = Annotated[Standard, Input("Standard for loads", group=LOADS)]
Combinations = Annotated[
    tuple[Combination, ...],
    Input("Own load combinations", many=True, empty="the standard's", group=LOADS),
]
Punched = Annotated[bool, Input("Web punchouts", group=HOLES)]
BearingLength = Annotated[Quantity, size("Bearing length at each end", BEARING)]
LoadBearing = Annotated[
    Quantity | None, size("Bearing length of a point load", BEARING, empty="as at the ends")
]
Count = Annotated[int, Input("Number of Cs", at_least=1, at_most=2, group=PAIR)]
Arrangement = Annotated[
    Joined | None,
    Input("Arrangement of two Cs", group=PAIR, empty="back to back"),
]
FastenerSpacing = Annotated[
    Quantity | None, size("Spacing of their fasteners", PAIR, empty="as the sheet finds")
]
FastenerGauge = Annotated[
    Quantity | None, size("Distance between rows of fasteners", PAIR, empty="3/4 of the depth")
]
FastenerTension = Annotated[
    Quantity | None,
    Input("Available tension of a fastener", "lbf", above=0, group=PAIR, empty="not checked"),
]


def inches(value: Quantity | None) -> float:
    """In kip and inch, rounded so that a change of units cannot change a comparison."""
    return 0.0 if value is None else float(f"{base(value):.12g}")


def over_spacing(given: Inputs, name: str, unit: str) -> float:
    """The load `name` on one member: times the spacing, if it is of the same kind as `unit`."""
    load = getattr(given, name)
    if not inches(load) or dimension(load.units) != dimension(parse_unit(unit)):
        return abs(inches(load))
    if given.spacing is None:
        raise InputError(
            f"{name} is {show(load)}, and the member takes as much of that as its spacing says; "
            "give the spacing",
            field="spacing",
        )
    return abs(inches(load * given.spacing))


def brace_spacing(value: Quantity | str) -> float:
    if isinstance(value, str):
        return CONTINUOUS if value == "continuous" else UNBRACED
    return inches(value)


def limits(**given: float | str) -> dict[str, float]:
    return {kind: n for kind, n in given.items() if not isinstance(n, str)}


def forces(given: Inputs, places: Collection[float]) -> tuple[Force, ...]:
    """The point loads. `places` are the member's ends and supports."""
    found = []
    for load in given.point_loads:
        x = inches(load.at)
        x = next((place for place in places if abs(x - place) < _SAME_PLACE), x)
        if not 0 <= x <= max(places):
            end = Quantity(max(places), "inch").to(load.at.units)
            raise InputError(
                f"'{load.name}' is off the member; give a place from 0 to {show(end)}",
                field="point_loads",
            )
        found.append(Force(load.kind, inches(load.force), x))
    return tuple(found)


def bearings(
    given: Inputs,
    spans: tuple[float, ...],
    *,
    interior: Quantity | None = None,
    both_ways: bool = False,
) -> Bearings:
    """A length that is left out is that of the end bearing."""
    N = inches(given.bearing)
    lengths = N, inches(interior) or N, inches(given.load_bearing) or N
    for name, length in zip(("bearing", "interior_bearing", "load_bearing"), lengths, strict=True):
        if length >= min(spans):
            raise InputError("it is as long as a span; check the units of both", field=name)
    return Bearings(
        *lengths,
        fastened=given.fastened,
        hole_distance=inches(given.hole_distance) or None,
        stiffened=given.stiffened,
        both_ways=both_ways,
    )


def combinations(given: Inputs, kinds: frozenset[str]) -> tuple[Combination, ...]:
    """Those for strength. With no load at all there is still one, so that there is a diagram."""
    if given.combinations:
        found = loads.both_ways(given.combinations, kinds)
    else:
        found = loads.for_strength(given.load_standard, given.method, kinds) if kinds else ()
    return found or (Combination(dead=1),)


def member(given: Inputs, section: Section) -> Member:
    """One C, or whatever else the section is."""
    shape = shape_of(section)
    sizes = [getattr(given, f"hole_{name}", None) for name in ("depth", "length", "spacing")]
    kind, holes = getattr(given, "hole_shape", None), None
    if given.holes or kind or any(sizes):
        holes = read_holes(shape, kind, *(inches(each) or None for each in sizes))
    method: Method = getattr(given, "method", "ASD")
    return Member(shape, inches(given.Fy), method, holes, given.local)


def pair(given: Inputs, greatest_spacing: Callable[[Pair], float]) -> Pair | None:
    """How the Cs are joined, if there are two. I1 allows `greatest_spacing` for such a pair."""
    if given.count == 1:
        for name in ("fastener_spacing", "fastener_gauge", "fastener_tension"):
            if getattr(given, name, None) is not None:
                raise InputError("it is for two Cs; set count to 2, or leave it out", field=name)
        return None
    if shape_of(given.section).form != "C":
        raise InputError("only Cs can be paired; give 1, or a C as the section", field="count")
    arrangement: Joined = given.arrangement or "back to back"
    spacing = inches(getattr(given, "fastener_spacing", None))
    if not spacing:
        usual = Pair(arrangement, _USUAL_FASTENER_SPACING)
        spacing = min(usual.spacing, greatest_spacing(usual))
        spacing = math.floor(spacing) or spacing
    return Pair(arrangement, spacing)


def fasteners(given: Inputs) -> Fasteners | None:
    if given.count == 1:
        return None
    depth = shape_of(given.section).plates.outside_depth
    if inches(given.fastener_gauge) > depth:
        raise InputError("it is more than the section's depth; give less", field="fastener_gauge")
    gauge = inches(given.fastener_gauge) or _USUAL_GAUGE * depth
    return Fasteners(gauge, inches(given.fastener_tension) or None, bool(given.fastener_spacing))


def of(arguments: dict[str, Any]) -> Inputs:
    return Inputs(**arguments)
