"""The beam: its inputs, its assumptions, and the order of its sheet."""

from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Annotated, Literal

from cfsnb.calc import Input, Sheet, calculation
from cfsnb.design import Working, loads, whole_members
from cfsnb.design.whole_members import CONTINUOUS, UNBRACED, Beam, Flange, shown
from cfsnb.plots import whole_member_sketches as sketches
from cfsnb.plots.whole_member_sketches import in_words, said
from cfsnb.sections import Section
from cfsnb.sheets import _inputs as shared
from cfsnb.sheets._whole_members import _inputs as inputs
from cfsnb.sheets._whole_members import _statements as statements
from cfsnb.sheets._whole_members._inputs import Inputs, inches
from cfsnb.sheets._whole_members._layout import layout_of
from cfsnb.units import InputError, Quantity, System, quantity

_LAPS = "Overhangs and laps"


def _load(description: str, most: float, group: str = "") -> Input:
    return Input(description, "psf", also=("plf",), slider=(0, most, 1), at_least=0, group=group)


def _wind(description: str, group: str = "", empty: str = "") -> Input:
    return Input(description, "psf", also=("plf",), slider=(0, 80, 1), group=group, empty=empty)


def _overhang(side: str) -> Input:
    return Input(f"Overhang at the {side}", "ft", slider=(0, 8, 0.25), at_least=0, group=_LAPS)


@calculation
def beam(
    section: inputs.AnySection,
    *,
    spans: Annotated[tuple[Quantity, ...], Input("Spans", "ft", above=0, many=True)],
    spacing: inputs.Spacing = None,
    Fy: shared.DesignYieldStress,
    method: shared.DesignMethod = "ASD",
    dead: Annotated[Quantity | None, _load("Dead load", 60)] = None,
    live: Annotated[Quantity | None, _load("Live load", 150)] = None,
    roof_live: Annotated[Quantity | None, _load("Roof live load", 40)] = None,
    snow: Annotated[Quantity | None, _load("Snow load", 80)] = None,
    wind: Annotated[Quantity | None, _wind("Wind, at strength level")] = None,
    top_bracing: Annotated[Quantity | str, inputs.bracing("Top flange braced at")] = "none",
    bottom_bracing: Annotated[Quantity | str, inputs.bracing("Bottom flange braced at")] = "none",
    deflection_limit: Annotated[float | str, inputs.limit("Span over live deflection")] = 360.0,
    total_deflection_limit: Annotated[
        float | str, inputs.limit("Span over total deflection", shared.OPTIONS)
    ] = 240.0,
    uplift: Annotated[
        Quantity | None, _wind("Wind upwards, if it differs", inputs.LOADS, "the same")
    ] = None,
    point_loads: inputs.PointLoads = (),
    patterned: Annotated[
        loads.Patterned, Input("Loads patterned over the spans", group=inputs.LOADS)
    ] = "live",
    load_standard: inputs.LoadStandard = "ASCE 7-16",
    combinations: inputs.Combinations = (),
    left_overhang: Annotated[Quantity | None, _overhang("left")] = None,
    right_overhang: Annotated[Quantity | None, _overhang("right")] = None,
    laps: Annotated[
        tuple[Quantity, ...],
        Input("Laps, from each support", "ft", at_least=0, many=True, empty="none", group=_LAPS),
    ] = (),
    end_section: Annotated[
        Section | None, Input("Section of the end spans", group=_LAPS, empty="the same")
    ] = None,
    k_phi: shared.RotationalRestraint = None,
    sheathed: Annotated[
        Literal["top", "bottom", "both"] | None,
        Input("Flange that is sheathed", group=shared.RESTRAINT, empty="top"),
    ] = None,
    through_fastened: Annotated[
        bool, Input("Steel panels screwed to the braced flange", group=shared.RESTRAINT)
    ] = False,
    insulation: Annotated[
        Quantity | None, Input("Insulation under them", "in", at_least=0, group=shared.RESTRAINT)
    ] = None,
    inflection_braces: Annotated[
        bool, Input("Points of inflection count as braces", group=shared.RESTRAINT)
    ] = False,
    holes: inputs.Punched = False,
    hole_shape: shared.ShapeOfHole = None,
    hole_depth: shared.HoleDepth = None,
    hole_length: shared.HoleLength = None,
    hole_spacing: shared.HoleSpacing = None,
    hole_distance: shared.HoleDistance = None,
    bearing: inputs.BearingLength = quantity("3.5 in"),
    interior_bearing: Annotated[
        Quantity | None,
        shared.size("Bearing length at other supports", shared.BEARING, empty="as at the ends"),
    ] = None,
    load_bearing: inputs.LoadBearing = None,
    fastened: shared.Fastened = False,
    stiffened: shared.Stiffened = False,
    count: inputs.Count = 1,
    arrangement: inputs.Arrangement = None,
    fastener_spacing: inputs.FastenerSpacing = None,
    fastener_gauge: inputs.FastenerGauge = None,
    fastener_tension: inputs.FastenerTension = None,
    local: shared.LocalMethod = "DSM",
) -> Sheet:
    """A joist, header or purlin over one or more spans, in every combination, to AISI S100-16.

    Each load is a pressure on the spacing, or a line load. A flange's bracing is a spacing,
    "continuous" or "none". Places are measured from the left end, which is the tip of any overhang.
    A point load is written like "2 kip live at 6 ft", and a combination like "1.2D + 1.6L".
    `laps` has one length for all, or one for each interior support, or a left and a right for each.

    Examples
    --------
    >>> from cfsnb import show
    >>> joist = beam(
    ...     "1000S162-68", Fy="50 ksi", spans=["16 ft"], spacing="16 in",
    ...     dead="15 psf", live="40 psf", top_bracing="continuous",
    ... )
    >>> joist.status, show(joist["M_max"])
    ('OK', '28.16 kip·in')
    """
    given = inputs.of(locals())
    member, sheet = beam_of(given), statements.new_sheet("Beam", given)
    _state(sheet, given, member)
    work = Working(sheet)
    _state_the_envelopes(work, given, member)
    if not list(whole_members.ratios(work, member)):
        statements.strengths_alone(work, member)
    statements.add_strip_analyses(sheet, member)
    statements.summarize(
        sheet,
        ("M_max", "sagging"),
        ("M_min", "hogging"),
        ("R_max", ""),
        ("delta", "at service load"),
        ("PL", ""),
    )
    return sheet


def beam_of(given: Inputs) -> Beam:
    """The beam that these inputs describe."""
    layout = layout_of(given)
    line = tuple(inputs.over_spacing(given, kind, "psf") for kind in loads.KINDS)
    uplift = line[-1] if given.uplift is None else inputs.over_spacing(given, "uplift", "psf")
    forces = inputs.forces(given, (0.0, *layout.supports, layout.length))
    loading = loads.Loads(line, uplift, forces, given.patterned)
    combinations = inputs.combinations(given, loading.given)
    if not given.combinations and (len(layout.bays) > 1 or forces):
        combinations = loads.with_loads_absent(combinations)

    pair = inputs.pair(given, lambda _: whole_members.beam_fastener_spacing(layout.spans))
    members = [replace(inputs.member(given, given.section), pair=pair)] * len(layout.spans)
    if given.end_section:
        members[0] = members[-1] = inputs.member(given, given.end_section)
    top, bottom = (
        Flange(
            inputs.brace_spacing(getattr(given, f"{flange}_bracing")),
            inches(given.k_phi) if (given.sheathed or "top") in (flange, "both") else 0.0,
        )
        for flange in ("top", "bottom")
    )
    for name in ("through_fastened", "inflection_braces"):
        if getattr(given, name) and CONTINUOUS not in (top.spacing, bottom.spacing):
            raise InputError(
                "it needs one flange that is braced all along; set top_bracing or bottom_bracing "
                "to 'continuous'",
                field=name,
            )
    return Beam(
        layout=layout,
        members=tuple(members),
        loads=loading,
        combinations=combinations,
        standard=given.load_standard,
        top=top,
        bottom=bottom,
        bearings=inputs.bearings(given, layout.spans, interior=given.interior_bearing),
        limits=inputs.limits(live=given.deflection_limit, total=given.total_deflection_limit),
        fasteners=inputs.fasteners(given),
        through_fastened=given.through_fastened,
        insulation=inches(given.insulation),
        inflection_braces=given.inflection_braces,
    )


def _spans_in_words(given: Inputs, units: System) -> str:
    spans = (said(span, units) for span in given.spans)
    runs = [(text, len(list(run))) for text, run in groupby(spans)]
    words = " + ".join(text if n == 1 else f"{n} × {text}" for text, n in runs)
    for side in ("left", "right"):
        if inches(overhang := getattr(given, f"{side}_overhang")):
            words += f", overhanging {said(overhang, units)} at the {side}"
    return words + ", lapped" * any(map(inches, given.laps))


def _state(sheet: Sheet, given: Inputs, beam: Beam) -> None:
    labels = statements.load_labels(given, [*loads.KINDS, "uplift"])
    draw = partial(sketches.beam, beam, labels=labels)
    sheet.figure("The beam, its supports, braces and loads", draw, in_summary=True)
    statements.state_sections(sheet, given, beam)
    sheet.state("Spans", partial(_spans_in_words, given))
    sheet.state(
        "Bracing",
        lambda units: (
            f"top flange {statements.braced(given.top_bracing, units)}; "
            f"bottom flange {statements.braced(given.bottom_bracing, units)}"
        ),
    )
    statements.state_loads(sheet, given, beam, lambda units: [in_words(labels, units)])

    statements.state_scope(sheet, beam)
    several, kinds = len(beam.layout.bays) > 1, beam.loads.given
    if several and kinds:
        _state_the_patterns(sheet, beam)
    if any(map(any, beam.layout.laps)):
        sheet.assume(
            "In a lap the stiffnesses of the two sections add up, and so do their strengths."
        )
        sheet.not_checked("The bolts of the laps.")
    if len(beam.sections) > 1:
        sheet.assume("Symbols that end in 'end' belong to the section of the end spans.")
    held = [flange.spacing == CONTINUOUS for flange in (beam.top, beam.bottom)]
    if several and held.count(True) == 1 and (beam.through_fastened or beam.inflection_braces):
        sheet.assume(
            "Beside a support, the free flange is unbraced only from the end of any lap to the "
            "point of inflection, as in the purlin examples of the AISI Design Manual. That relies "
            "on the sheathing to resist twist."
        )
    elif several and held.count(True) == 1:
        sheet.assume(
            "A point of inflection is not taken as a brace for the free flange.",
            cure="If the sheathing resists twist well enough for that, set inflection_braces.",
        )
    if any(beam.layout.overhangs) and beam.limits:
        sheet.assume(
            "An overhang's deflection limit is that of a span twice as long. Where the span behind "
            "lifts its tip against the load, the limit is no less than that span's."
        )
    outline = beam.members[0].shape.fine.properties
    if abs(outline.Ixy) > 1e-3 * outline.Ix and beam.top.spacing == beam.bottom.spacing == UNBRACED:
        sheet.warn(
            "With neither flange braced, this section also deflects sideways, and its vertical "
            "deflection is found so."
        )
    sheet.not_checked("The connections at the supports, including those that resist uplift.")
    sheet.not_checked("Axial force, load across the web on a sloping roof, vibration and ponding.")


def _state_the_patterns(sheet: Sheet, beam: Beam) -> None:
    kinds, patterned = beam.loads.given, beam.loads.patterned
    if kinds & {"live", "roof_live"} and patterned == "none":
        sheet.warn(
            "The live load is on all spans at once. ASCE 7 Section 4.3.3 asks for patterns too.",
            cure="Set patterned to 'live'.",
        )
    elif kinds & {"live", "roof_live"}:
        sheet.assume("Live and roof live loads are on or off each span and overhang, in every way.")
    if "snow" in kinds and patterned == "live and snow":
        sheet.assume("Each span and overhang has all of the snow or half of it, in every way.")
    elif "snow" in kinds:
        sheet.not_checked(
            "Snow on some spans more than others (ASCE 7 Section 7.5).",
            cure="Set patterned to 'live and snow'.",
        )


def _state_the_envelopes(work: Working, given: Inputs, beam: Beam) -> None:
    sheet = work.sheet
    assert sheet is not None
    sheet.heading("Loads and envelopes")
    basic = inputs.combinations(given, beam.loads.given)
    absent = "; and each with some of its transient loads absent" * (basic != beam.combinations)
    listed = ", ".join(each.name for each in basic) + absent
    statements.state_combinations(sheet, given, beam.loads.given, listed)
    statements.add_envelopes(sheet, beam)

    def largest(sense: int) -> float:
        return max(float(c.diagram.largest(sense, *c.bay[:2])[0].max()) for c in beam.cases)

    supports = [bearer for bearer in whole_members.bearers(beam) if bearer.is_support]
    most, least = ([round(float(pick(each.force)), 12) for each in supports] for pick in (max, min))
    for name, value, unit, about in [
        ("M_max", largest(1), "kip*in", "Largest sagging moment"),
        ("M_min", 0.0 - largest(-1), "kip*in", "Largest hogging moment"),
        ("R_max", max(most), "kip", "Largest reaction"),
        ("R_min", min(least), "kip", "Least reaction, negative in uplift"),
    ]:
        work.value(name, value + 0.0, unit, about, ref="analysis")
    if not beam.loads.given:
        return
    sheet.table(
        "Reactions over all combinations; uplift is negative",
        ("Support", "At", "Largest", "Least"),
        (
            (i + 1, shown(each.x, "ft"), shown(high, "kip"), shown(low, "kip"))
            for i, (each, high, low) in enumerate(zip(supports, most, least, strict=True))
        ),
    )
    sheet.table(
        "Moments over all combinations, at the supports, the ends of laps and the sagging peaks",
        ("Place", "At", "Largest", "Least"),
        (
            (place, shown(x, "ft"), shown(high, "kip*in"), shown(low, "kip*in"))
            for place, x, high, low in whole_members.key_moments(beam)
        ),
    )
