"""The wall stud: its inputs, its assumptions, and the order of its sheet."""

from dataclasses import replace
from functools import partial
from typing import Annotated

from cfsnb.calc import Input, Sheet, calculation
from cfsnb.design import Pair, Working, loads, whole_members
from cfsnb.design.whole_members import CONTINUOUS, Flange, Stud, shown
from cfsnb.plots import whole_member_sketches as sketches
from cfsnb.plots.whole_member_sketches import in_words, said
from cfsnb.sheets import _inputs as shared
from cfsnb.sheets._whole_members import _inputs as inputs
from cfsnb.sheets._whole_members import _statements as statements
from cfsnb.sheets._whole_members._inputs import Inputs, inches
from cfsnb.units import Quantity, System, quantity

_ON_TOP = "dead", "live", "roof_live", "snow"


def _on_top(description: str, group: str = "") -> Input:
    return Input(description, "klf", also=("kip",), slider=(0, 4, 0.1), at_least=0, group=group)


@calculation
def wall_stud(
    section: inputs.AnySection,
    *,
    height: Annotated[Quantity, Input("Height", "ft", slider=(6, 30, 0.5), above=0)],
    Fy: shared.DesignYieldStress,
    method: shared.DesignMethod = "ASD",
    spacing: inputs.Spacing = None,
    wind: Annotated[
        Quantity | None, Input("Wind, at strength level", "psf", also=("plf",), slider=(0, 80, 1))
    ] = None,
    dead: Annotated[Quantity | None, _on_top("Dead load on top")] = None,
    live: Annotated[Quantity | None, _on_top("Live load on top")] = None,
    roof_live: Annotated[Quantity | None, _on_top("Roof live load on top")] = None,
    snow: Annotated[Quantity | None, _on_top("Snow load on top")] = None,
    bridging: Annotated[Quantity | str, inputs.bracing("Spacing of bridging")] = "none",
    deflection_limit: Annotated[float | str, inputs.limit("Height over deflection")] = 360.0,
    eccentricity: Annotated[
        Quantity | None,
        Input("Eccentricity of the load on top, along the web", "in", group=inputs.LOADS),
    ] = None,
    point_loads: inputs.PointLoads = (),
    load_standard: inputs.LoadStandard = "ASCE 7-16",
    combinations: inputs.Combinations = (),
    sheathing_braces: Annotated[
        bool, Input("Sheathing braces both flanges in bending", group=shared.RESTRAINT)
    ] = False,
    k_phi: shared.RotationalRestraint = None,
    holes: inputs.Punched = True,
    hole_shape: shared.ShapeOfHole = None,
    hole_depth: shared.HoleDepth = None,
    hole_length: shared.HoleLength = None,
    hole_spacing: shared.HoleSpacing = None,
    hole_distance: shared.HoleDistance = quantity("9 in"),
    bearing: inputs.BearingLength = quantity("1 in"),
    load_bearing: inputs.LoadBearing = None,
    fastened: shared.Fastened = True,
    stiffened: shared.Stiffened = False,
    count: inputs.Count = 1,
    arrangement: inputs.Arrangement = None,
    fastener_spacing: inputs.FastenerSpacing = None,
    fastener_gauge: inputs.FastenerGauge = None,
    fastener_tension: inputs.FastenerTension = None,
    local: shared.LocalMethod = "DSM",
) -> Sheet:
    """A wall stud or jamb under wind and axial load, in every combination, to AISI S100-16.

    The stud is pinned at both ends. A load on top is a line load along the wall, or a force on this
    one stud; wind is a pressure, or a line load along the stud. Point loads act across the stud,
    and are written like "600 lb wind at 7 ft". A combination is written like "1.2D + 1.6L".

    Examples
    --------
    >>> from cfsnb import show
    >>> stud = wall_stud(
    ...     "600S162-54", Fy="50 ksi", height="14 ft", spacing="16 in",
    ...     wind="46.7 psf", dead="1.2 klf", bridging="4 ft",
    ... )
    >>> stud.status, show(stud["Pr"])
    ('OK', '1.6 kip')
    """
    given = inputs.of(locals())
    stud, sheet = stud_of(given), statements.new_sheet("Wall stud", given)
    _state(sheet, given, stud)
    work = Working(sheet)
    if not list(whole_members.ratios(work, stud)):
        stud.section.compression(work, stud.unbraced)
        statements.strengths_alone(work, stud)
    statements.add_strip_analyses(sheet, stud)
    statements.summarize(
        sheet,
        ("Pr", "with bending"),
        ("Mr", "with axial load"),
        ("B1", ""),
        ("delta", "at service load"),
        ("Prb", "each row of bridging, from one stud"),
        ("beta_rb", ""),
        ("PL", "at each flange, from one stud"),
    )
    return sheet


def stud_of(given: Inputs) -> Stud:
    """The stud that these inputs describe."""
    height, bridging = inches(given.height), inputs.brace_spacing(given.bridging)
    wind = inputs.over_spacing(given, "wind", "psf")
    across = loads.Loads((0.0, 0.0, 0.0, 0.0, wind), wind, inputs.forces(given, (0.0, height)))
    axial = (*(inputs.over_spacing(given, name, "plf") for name in _ON_TOP), 0.0)
    member = inputs.member(given, given.section)

    def greatest_spacing(pair: Pair) -> float:
        in_compression = whole_members.column_fastener_spacing(
            replace(member, pair=pair), height, bridging
        )
        in_bending = whole_members.beam_fastener_spacing((height,))
        return min(in_compression, in_bending) if any(axial) else in_bending

    flange = Flange(CONTINUOUS if given.sheathing_braces else bridging, inches(given.k_phi))
    return Stud(
        layout=loads.Layout((height,)),
        members=(replace(member, pair=inputs.pair(given, greatest_spacing)),),
        loads=across,
        combinations=inputs.combinations(given, _kinds(across, axial)),
        standard=given.load_standard,
        top=flange,
        bottom=flange,
        bearings=inputs.bearings(given, (height,), both_ways=True),
        limits=inputs.limits(live=given.deflection_limit),
        fasteners=inputs.fasteners(given),
        axial=axial,
        eccentricity=inches(given.eccentricity),
        bridging=bridging,
    )


def _kinds(across: loads.Loads, axial: tuple[float, ...]) -> frozenset[str]:
    return across.given | {kind for kind, P in zip(loads.KINDS, axial, strict=True) if P}


def _state(sheet: Sheet, given: Inputs, stud: Stud) -> None:
    on_top, wind = statements.load_labels(given, _ON_TOP), statements.load_labels(given, ["wind"])
    draw = partial(sketches.stud, stud, on_top=on_top, across=wind)
    sheet.figure("The stud, its bridging and its loads", draw, in_summary=True)
    statements.state_sections(sheet, given, stud)
    sheathing = "; sheathing braces both flanges in bending" if given.sheathing_braces else ""

    def bracing(units: System) -> str:
        ends = f"{said(given.height, units)} high, pinned at the ends"
        return f"{ends}, {statements.braced(given.bridging, units)}{sheathing}"

    def load_words(units: System) -> list[str]:
        off_centre = f", {said(given.eccentricity, units)} off centre" if stud.eccentricity else ""
        top = f"on top: {in_words(on_top, units)}{off_centre}" if on_top else ""
        return [in_words(wind, units), top]

    sheet.state("Bracing", bracing)
    statements.state_loads(sheet, given, stud, load_words)

    statements.state_scope(sheet, stud)
    if stud.P.any():
        sheet.assume(
            "Something else stops the top of the wall from swaying, so K = 1 and there is no B2. "
            "Pe1 is on the full stiffness, as in the effective length method of C1.3."
        )
        if not stud.eccentricity:
            sheet.assume("The load on top acts at the centroid of the stud.")
        if stud.limits and stud.loads.given:
            sheet.assume("The deflection is that of the transient loads across the stud, alone.")
        if stud.bridging == CONTINUOUS:
            sheet.not_checked("Whether the sheathing can brace this axial load (AISI S240).")
        if stud.members[0].shape.plates.is_angle:
            sheet.cannot_check(
                "An angle in compression also bends about its minor axis (H1.2), which is not "
                "checked.",
                cure="Check it with the member calculation.",
            )
    if stud.top.k_phi:
        sheet.assume("Both flanges are sheathed, and each has the rotational restraint given.")
    if stud.loads.given and not given.stiffened:
        sheet.assume(
            "Crippling at the track is checked by G5, as an end bearing. The equation of AISI S240 "
            "for a stud in a track is not used."
        )
    sheet.not_checked("The tracks, and the connections at each end.")
    sheet.not_checked("Axial force from wind: uplift from the roof, or overturning of the wall.")

    sheet.heading("Loads and envelopes")
    kinds = _kinds(stud.loads, stud.axial)
    statements.state_combinations(sheet, given, kinds, ", ".join(c.name for c in stud.combinations))
    if kinds:
        header = "Combination", "Axial force", "Line load across", "First-order moment", "B1"
        sheet.table("The forces in each combination", header, _rows(stud))
    statements.add_envelopes(sheet, stud)


def _rows(stud: Stud) -> list[tuple[object, ...]]:
    diagram = stud.cases[0].diagram
    moments = abs(diagram.moment(diagram.turning_points)).max(axis=1)
    columns = zip(stud.combinations, stud.P, diagram.w, moments, stud.B1, strict=True)
    return [
        (
            each.name,
            shown(P, "kip"),
            shown(w, "plf"),
            shown(M, "kip*in"),
            float(B1) if stud.is_stable else "—",
        )
        for each, P, w, M, B1 in columns
    ]
