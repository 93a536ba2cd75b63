"""The search for the lightest sections, against trying every one."""

import pytest

from cfsnb import InputError, section, sections, sheets

WALL = {"Fy": "50 ksi", "height": "14 ft", "spacing": "16 in", "bridging": "4 ft"}
WALL |= {"wind": "46.7 psf", "dead": "1.2 klf"}
FLOOR = {"Fy": "50 ksi", "spans": "12 ft, 15 ft", "spacing": "24 in", "dead": "15 psf"}
FLOOR |= {"live": "40 psf", "top_bracing": "continuous", "bottom_bracing": "5 ft"}
SOME = sections.catalogue()[::7]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("calculation", "inputs"),
    [
        (sheets.wall_stud, WALL),
        (sheets.wall_stud, WALL | {"count": 2, "dead": "9 kip", "local": "EWM"}),
        (sheets.beam, FLOOR),
        (sheets.beam, FLOOR | {"through_fastened": True, "laps": "2 ft", "uplift": "90 psf"}),
    ],
)
def test_the_bounds_reject_no_section_that_is_ok(calculation, inputs):
    by_weight = sorted(SOME, key=lambda name: round(section(name).fine.properties.A, 9))
    passing = [name for name in by_weight if calculation(name, **inputs).status == "OK"]
    found = sheets.lightest_sections(calculation, SOME, few=99, **inputs)
    assert 2 < len(passing) < len(SOME)
    assert [sheet.inputs["section"].name for sheet in found.sheets] == passing


def test_each_row_has_the_weight_and_what_governs():
    found = sheets.lightest_sections(sheets.wall_stud, ["362S200-68", "600S162-54"], **WALL)
    ((name, weight, utilization, governs),) = found.rows
    assert name == "600S162-54"
    assert weight.m_as("lbf/ft") == pytest.approx(1.89, abs=0.005)  # as SFIA lists it
    assert utilization == found.sheets[0]["utilization"].magnitude
    assert governs == "Compression and bending"


@pytest.mark.slow
def test_a_panel_also_gets_the_lightest_of_its_own_depth():
    table = sheets.wall_stud.sizing(section="(2) 362S162-33", **WALL | {"wind": "90 psf"})
    assert all(row[0].startswith("(2) ") for row in table.rows)
    assert table.rows[-1][0].startswith("(2) 362S")
    (row,) = sheets.member.sizing(section="600S162-54", Fy="50 ksi", moment_x="5 kip*in").rows
    assert row[2] <= 1


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"among": ["362S162-33"]}, "section"),
        ({"among": []}, "among"),
        ({"depth": "5 in"}, "depth"),
        ({"few": 0}, "few"),
        ({"section": "600S162-54"}, "section"),
        ({"spacing": None}, "spacing"),
        ({"wind": None, "dead": None}, "loads"),
    ],
)
def test_a_search_that_cannot_succeed_says_why(change, field):
    with pytest.raises(InputError) as raised:
        sheets.lightest_sections(sheets.wall_stud, **{"among": ["600S162-54"]} | WALL | change)
    assert raised.value.field == field
