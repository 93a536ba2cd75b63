"""Beams and purlins, against closed forms, the AISI Design Manual and the member calculation."""

import csv

import numpy as np
import pytest
from pytest import approx

from cfsnb import InputError, section, sheets
from cfsnb.calc import only
from cfsnb.calc.report.entries import Tabulation
from cfsnb.design import SCRATCH
from cfsnb.design.whole_members import bending, bracing
from cfsnb.sheets._whole_members import _beam, _inputs

HELD = {"Fy": "50 ksi", "top_bracing": "continuous", "bottom_bracing": "continuous"}
ROOF = {"Fy": "55 ksi", "top_bracing": "continuous", "through_fastened": True}
ROOF |= {"deflection_limit": "none", "total_deflection_limit": "none"}
FOUR_SPANS = ROOF | {"spans": "4 x 25 ft", "dead": "15 plf", "bearing": "5 in", "fastened": True}
# AISI D100-17, Examples II-1A and II-2A
II_1A = FOUR_SPANS | {"section": "9CS2.5x059", "end_section": "9CS2.5x070", "method": "LRFD"}
II_1A |= {"laps": "2 ft, 2.75 ft, 1.25 ft, 1.25 ft, 2.75 ft, 2 ft", "snow": "90 plf"}
II_2A = FOUR_SPANS | {"section": "8ZS2.25x059", "end_section": "8ZS2.25x070", "snow": "100 plf"}
II_2A |= {"laps": "2.5 ft, 3.5 ft, 1 ft, 1 ft, 3.5 ft, 2.5 ft"}
II_2A |= {"left_overhang": "1 ft", "right_overhang": "1 ft"}


def check(sheet, words):
    (found,) = (each for each in sheet.checks if words in each.name)
    return found


def rows(sheet, caption):
    tables = only(Tabulation, sheet.report.entries)
    return next(table.rows for table in tables if table.caption.startswith(caption))


@pytest.mark.parametrize(
    ("count", "kind", "sagging", "hogging", "sag"),
    [  # AISC Manual Table 3-23
        (1, "dead", 1 / 8, 0, 5 / 384),
        (2, "dead", 9 / 128, 1 / 8, 1 / 184.6),
        (2, "live", 49 / 512, 1 / 8, 0.00915),
        (3, "dead", 0.08, 0.1, 0.00688),
        (3, "live", 0.10125, 7 / 60, 0.00992),
    ],
)
def test_equal_spans(count, kind, sagging, hogging, sag):
    load = {kind: "30 psf", "spacing": "24 in"}
    beam = sheets.beam("800S200-97", spans=["10 ft"] * count, **load, **HELD)
    w, L, I = 0.005, 120, section("800S200-97").properties.Ix.magnitude
    assert beam["M_max"].m_as("kip*in") == approx(sagging * w * L**2)
    assert beam["M_min"].m_as("kip*in") == approx(-hogging * w * L**2)
    assert beam["delta"].m_as("in") == approx(sag * w * L**4 / (29500 * I), rel=1e-3)


@pytest.mark.parametrize(
    ("inputs", "uplift", "moments", "reactions", "lifted"),
    [
        (II_1A, 144, [7.36, -7.34, -12.0, -6.54, 3.16, -5.00, -7.16], [1.54, 4.74, 3.66], 5.93),
        (II_2A, 170, [5.11, -4.65, -8.75, -3.89, 2.23, -3.73, -4.95], [1.21, 3.37, 2.58], 4.13),
    ],
)
def test_the_design_manuals_purlins(inputs, uplift, moments, reactions, lifted):
    purlin = sheets.beam(**inputs)
    peaks = [max(row[2:], key=abs).m_as("kip*ft") for row in rows(purlin, "Moments")]
    first = int("left_overhang" in inputs)
    assert peaks[first : first + 7] == approx(moments, rel=0.01)
    assert [row[2].m_as("kip") for row in rows(purlin, "Reactions")[:3]] == approx(reactions, 0.01)
    windy = sheets.beam(**inputs, uplift=f"{uplift} plf")
    assert check(windy, "panels").demand.m_as("kip*ft") == approx(lifted, rel=0.01)
    assert windy["R_purlin"].magnitude == (0.6 if inputs is II_1A else 0.7)


def test_the_unbraced_length_beside_a_support_runs_from_the_lap_to_the_inflection():
    beam = described(**II_1A)
    lengths = [
        each.L[each.M.argmax()]
        for each in bending.stretches(beam, -1).general
        if each.spans == (1,)
    ]
    assert lengths == approx([56.3], rel=0.01)  # as in Example II-1A


@pytest.mark.slow
def test_lapped_zs_use_h3_3_only_within_its_limits():
    assert check(sheets.beam(**II_2A), "and web").ref.endswith("H3-3")
    assert check(sheets.beam(**II_2A | {"Fy": "75 ksi"}), "and web").ref.endswith("H3-1")
    assert check(sheets.beam(**II_2A | {"fastened": False}), "and web").ref.endswith("H3-1")
    assert check(sheets.beam(**II_1A), "and web").ref.endswith("H3-1")


def test_uplift_compresses_the_flange_that_nothing_braces():
    loads = {"Fy": "55 ksi", "spans": "20 ft", "dead": "10 plf", "wind": "100 plf"}
    bare = sheets.beam("9CS2.5x070", top_bracing="continuous", **loads)
    M = (0.6 * 100 - 0.6 * 10) * 20**2 / 8 * 0.012
    lengths = {"Ly": "20 ft", "Lt": "20 ft", "Cb": 12.5 / 11}
    member = sheets.member("9CS2.5x070", Fy="55 ksi", moment_x=f"{-M} kip*in", **lengths)
    assert bare.status == "FAILS"
    assert bare["utilization"].magnitude == approx(member["utilization"].magnitude)
    assert check(bare, "Hogging: global").combination == "0.6D − 0.6W"

    roof = sheets.beam("9CS2.5x070", **ROOF | loads, insulation="4 in")
    Mnlo = sheets.member("9CS2.5x070", Fy="55 ksi")["Mnl"].m_as("kip*in")
    assert check(roof, "panels").ratio == approx(M / (0.96 * 0.40 * Mnlo / 1.67))
    assert not any("Hogging: dist" in each.name for each in roof.checks)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "R"),
    [
        ({}, 0.70),
        ({"spans": "20 ft, 24 ft"}, 0.70),
        ({"spans": "20 ft, 24.5 ft"}, 0.65),
        ({"laps": "11 in"}, None),
        ({"laps": "none"}, None),
        ({"spans": "2 x 34 ft"}, None),
        ({"insulation": "7 in"}, None),
        ({"section": "800S162-54"}, None),
        ({"section": "800T250-68"}, None),
        ({"bottom_bracing": "3 ft"}, 0),
    ],
)
def test_i6_2_1_is_used_only_within_its_limits(change, R):
    inputs = {"section": "8ZS2.25x059", "spans": "2 x 20 ft", "laps": "12 in", "uplift": "60 plf"}
    purlin = sheets.beam(**ROOF | inputs | change)
    assert (purlin["R_purlin"].magnitude if "R_purlin" in purlin else 0) == (R or 0)
    assert any("I6.2.1 is not used" in text for text in purlin.warnings) == (R is None)
    assert R or check(purlin, "Hogging: global").ratio > 0


@pytest.mark.slow
def test_r_is_not_used_where_a_pattern_leaves_no_point_of_inflection():
    inputs = II_2A | {"snow": None, "roof_live": "100 plf"}
    assert "beyond midspan" in sheets.beam(**inputs).warnings[0]


def test_a_short_overhang_does_not_take_r_from_a_span_in_uplift():
    inputs = {"spans": "20 ft", "left_overhang": "1 ft", "uplift": "100 plf"}
    purlin = sheets.beam("8ZS2.25x070", **ROOF, **inputs, point_loads="50 lb dead at 0 ft")
    assert check(purlin, "panels").demand.m_as("kip*ft") == approx(3, rel=0.02)
    assert check(purlin, "Hogging: global").ratio < 0.1


def test_the_uplift_tests_are_quoted_as_they_are(reference_dir):
    with (reference_dir / "purlin-uplift-tests.csv").open() as stream:
        tests = list(csv.DictReader(stream))
    shares = []
    for test in tests:
        depth, blanket = float(test["depth_in"]), float(test["insulation_in"])
        R = 0.70 if depth <= 6.5 else 0.65 if depth <= 8.5 else {"Z": 0.5, "C": 0.4}[test["shape"]]
        shares.append(float(test["R_test"]) / (R * (1 - 0.01 * blanket)))
    assert (len(shares), round(np.mean(shares), 2), sum(s < 1 for s in shares)) == (29, 0.93, 23)


def test_omitted_bracing_is_none_and_each_segment_has_its_own_cb():
    joist = {"Fy": "50 ksi", "spans": "20 ft", "dead": "20 plf"}
    for top, Lb, Cb in (({}, 240, 1.136), ({"top_bracing": "10 ft"}, 120, 1.299)):
        beam = sheets.beam("800S200-68", **joist, **top)
        assert (beam["Lb_top"].m_as("in"), beam["Cb_top"].magnitude) == approx((Lb, Cb), 1e-3)
    thirds = sheets.beam("800S200-68", **joist, top_bracing="6.66 ft")
    assert thirds["Cb_top"].magnitude == approx(1.014, rel=1e-3)
    close = sheets.beam("800S200-68", **joist, top_bracing="0.001 in")
    assert close["Cb_top"].magnitude == 1


def test_a_rounded_spacing_adds_no_brace():
    assert len(bracing.brace_places(0, 240, 79.92)) == 4
    assert len(bracing.brace_places(0, 240, 79)) == 5


def test_an_inflection_point_is_a_brace_only_when_asked():
    floor = {"Fy": "50 ksi", "spans": "2 x 16 ft", "dead": "40 plf", "top_bracing": "continuous"}
    assert sheets.beam("800S200-68", **floor)["Lb_bot"].m_as("ft") == approx(16)
    assert sheets.beam("800S200-68", **floor, inflection_braces=True)["Lb_bot"].m_as("ft") == 4


@pytest.mark.slow
def test_sheathing_restrains_only_the_flange_that_has_it():
    loads = HELD | {"spans": "12 ft", "wind": "100 plf"}
    bare = check(sheets.beam("800S200-54", **loads), "Sagging: dist").capacity.magnitude
    for flange, gains in (("top", (1, 0)), ("bottom", (0, 1)), ("both", (1, 1))):
        beam = sheets.beam("800S200-54", **loads, k_phi="0.3 kip*in/in/rad", sheathed=flange)
        found = (check(beam, f"{side}: dist").capacity.magnitude for side in ("Sagging", "Hogging"))
        assert tuple(Ma > 1.01 * bare for Ma in found) == gains


def test_an_overhang_has_cb_of_one_and_twice_its_length_for_deflection():
    inputs = {"Fy": "50 ksi", "spans": "4 ft", "right_overhang": "8 ft"}
    beam = sheets.beam("800S200-97", **inputs, point_loads="200 lb live at 12 ft")
    tip = 0.2 * 96**2 * 144 / (3 * 29500 * section("800S200-97").properties.Ix.magnitude)
    assert (beam["Lb_bot"].m_as("ft"), beam["Cb_bot"].magnitude) == approx((8, 1))
    assert check(beam, "under live").ratio == approx(tip / (192 / 360))
    assert beam["R_min"].m_as("kip") == approx(-0.4)
    # A short overhang that the span lifts does not govern in the span's place.
    short = sheets.beam("800S200-97", **HELD, spans="20 ft", right_overhang="1 ft", live="30 plf")
    assert check(short, "under live").at.m_as("ft") == approx(10)


@pytest.mark.slow
def test_a_load_near_a_support_is_also_tried_on_two_flanges():
    def crippling(at):
        load = {"spans": "10 ft", "point_loads": f"0.5 kip dead at {at}"}
        return check(sheets.beam("800S200-54", **HELD, **load), "Web crippling").capacity

    def member(case):
        return sheets.member("800S200-54", Fy="50 ksi", bearing="3.5 in", bearing_case=case)

    assert crippling("14 in").magnitude == approx(member("ETF")["Pa_web"].magnitude)
    assert crippling("16 in").magnitude == approx(member("EOF")["Pa_web"].magnitude)


def test_a_web_too_slender_for_g5_is_never_ok_unless_stiffened():
    joist = HELD | {"spans": "10 ft", "dead": "20 plf"}
    assert sheets.beam("1400S162-54", **joist).status == "FAILS"
    assert sheets.beam("1400S162-54", **joist, stiffened=True).status == "OK"


def test_a_load_that_only_a_stiffener_carries_is_incomplete():
    post = {"spans": "10 ft", "dead": "20 plf", "point_loads": "50 kip live at 10 ft"}
    assert sheets.beam("800S200-54", **HELD, **post).status == "FAILS"
    assert sheets.beam("800S200-54", **HELD, **post, stiffened=True).status == "INCOMPLETE"


@pytest.mark.slow
def test_shear_lag_is_checked_on_a_short_span_with_a_point_load():
    def names(span):
        beam = sheets.beam("800S250-68", **HELD, spans=span, point_loads="1 kip dead at 2 ft")
        return [each.name for each in beam.checks]

    assert "Sagging: shear lag" in names("4 ft")
    assert "Sagging: shear lag" not in names("9 ft")


def test_both_sections_of_a_lapped_beam_can_buckle_sideways_on_one_sheet():
    inputs = {"Fy": "50 ksi", "spans": "3 x 12 ft", "laps": "2 ft", "live": "50 plf"}
    beam = sheets.beam("800S200-54", end_section="800S200-68", **inputs)
    assert beam["Iy_end"] > beam["Iy"]


def test_a_load_typed_a_hair_beyond_the_end_is_on_it():
    inputs = HELD | {"spans": "10 ft", "right_overhang": "1 m"}
    beam = sheets.beam("800S200-68", **inputs, point_loads="0.1 kip dead at 13.281 ft")
    assert beam["M_min"].m_as("kip*m") == approx(-0.1)


def test_what_is_probably_a_slip_is_warned_of():
    assert "times the depth" in sheets.beam("800S200-68", **HELD, spans="20 in").warnings[0]
    loose = sheets.beam("800S200-68", Fy="50 ksi", spans="9 ft", k_phi="0.1 kip*in/in/rad")
    assert "not taken to brace" in loose.warnings[0]


def test_snow_is_patterned_between_half_and_whole_when_asked():
    inputs = HELD | {"spans": "2 x 10 ft", "snow": "120 plf"}
    whole, partial = (
        sheets.beam("800S200-68", **inputs, patterned=p) for p in ("live", "live and snow")
    )
    assert whole["M_max"].m_as("kip*in") == approx(9 / 128 * 144)
    assert partial["M_max"].m_as("kip*in") == approx((1 / 2 - 1.5 / 16) ** 2 / 2 * 144)
    assert any("Section 7.5" in text for text in whole.remarks("not checked"))


@pytest.mark.slow
def test_a_header_of_two_cs_has_its_fasteners_checked():
    header = HELD | {"spans": "6 ft", "dead": "600 plf", "stiffened": True}
    one, two = (sheets.beam(name, **header) for name in ("800S200-68", "(2) 800S200-68"))
    for words in ("Sagging: y", "Sagging: dist", "Shear"):
        assert check(two, words).ratio == approx(check(one, words).ratio / 2)
    assert two.status == "OK"
    assert two["utilization"].magnitude == approx(one["utilization"].magnitude / 2, rel=0.05)
    given = {"fastener_spacing": "16 in", "fastener_gauge": "5 in", "fastener_tension": "200 lb"}
    loose = sheets.beam("(2) 800S200-68", **header, **given)
    m = abs(section("800S200-68").properties.m.magnitude)
    assert check(loose, "Spacing").ratio == approx(16 / 12)
    assert check(loose, "along the span").ratio == approx(16 / (2 * 5 * 0.2 / (m * 3 * 0.05)))
    assert check(loose, "at a point").demand.m_as("kip") == approx(1.8 * m / (2 * 5))


@pytest.mark.slow
@pytest.mark.parametrize("local", ["DSM", "EWM"])
def test_deflection_is_on_the_effective_inertia(local):
    beam = sheets.beam("800S200-33", **HELD, spans="12 ft", live="80 plf", local=local)
    Ig, Ieff = section("800S200-33").properties.Ix.magnitude, beam["Ieff_live"].magnitude
    assert 0.8 * Ig < Ieff < Ig
    assert beam["delta"].m_as("in") == approx(5 * 0.08 / 12 * 144**4 / (384 * 29500 * Ieff))


@pytest.mark.slow
def test_a_beam_seen_from_behind_has_the_same_ratios():
    common = {"Fy": "50 ksi", "dead": "12 plf", "live": "40 plf", "wind": "70 plf"}
    common |= {"top_bracing": "5 ft", "bottom_bracing": "7 ft"}
    front = {"spans": "11 ft, 17 ft", "left_overhang": "3 ft", "laps": "1 ft, 2 ft"}
    back = {"spans": "17 ft, 11 ft", "right_overhang": "3 ft", "laps": "2 ft, 1 ft"}
    one = sheets.beam("800S200-68", **common, **front, point_loads="0.4 kip snow at 8 ft")
    other = sheets.beam("800S200-68", **common, **back, point_loads="0.4 kip snow at 23 ft")
    assert [c.ratio for c in one.checks] == approx([c.ratio for c in other.checks])


def described(**inputs):
    return _beam.beam_of(_inputs.of(sheets.beam.arguments(sheets.beam.read(inputs))))


@pytest.mark.slow
def test_the_search_finds_what_working_every_strength_does():
    inputs = {"spans": "14 ft, 19 ft", "laps": "2 ft", "dead": "9 plf", "live": "30 plf"}
    beam = described(**ROOF | inputs, section="8ZS2.25x059", wind="25 plf", bottom_bracing="8 ft")
    segments = bending.stretches(beam, -1).general
    every = [
        M / sum(ply.Mal(SCRATCH, -1, L, Cb) for ply in beam.plies(each.spans))
        for each in segments
        for M, L, Cb in zip(each.M, each.L, each.Cb * each.share, strict=True)
    ]
    found = bending.governing(beam, segments, lambda ply, *how: ply.Mal(SCRATCH, *how))
    assert found.ratio == approx(max(every))


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"spans": []}, "spans"),
        ({"spans": "20 ft, 0.1 in"}, "spans"),
        ({"laps": "1 ft, 2 ft, 3 ft"}, "laps"),
        ({"laps": "11 ft"}, "laps"),
        ({"spans": "20 ft", "laps": "1 ft"}, "laps"),
        ({"end_section": "800S200-97"}, "laps"),
        ({"spans": "2 x 20 ft", "end_section": "800S200-97", "laps": "2 ft"}, "end_section"),
        ({"end_section": "362S162-33", "laps": "2 ft"}, "end_section"),
        ({"bearing": "20 ft"}, "bearing"),
        ({"through_fastened": True}, "through_fastened"),
        ({"live": "40 psf"}, "spacing"),
        ({"section": "8ZS2.25x059", "count": 2}, "count"),
    ],
)
def test_bad_input_names_its_field(change, field):
    with pytest.raises(InputError) as raised:
        sheets.beam(**{"section": "800S200-68", "Fy": "50 ksi", "spans": "3 x 20 ft"} | change)
    assert raised.value.field == field
