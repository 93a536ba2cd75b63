"""Thin-walled properties against closed forms, catalogues and a solid finite element model."""

import math

import numpy as np
import pytest
from pytest import approx

from cfsnb.sections import SHAPES, Centreline, lipped_c, path, plain_c, section, tube
from cfsnb.sections._properties import MEASURES
from cfsnb.units import InputError, base


def inches(points, t, **options):
    return path(points, f"{t} in", unit="in", **options)


def plain(made):
    return {name: base(getattr(made.properties, name)) for name in MEASURES}


I_SECTION = inches([(-2, 0), (2, 0)], 0.05, branches=[[(0, 0), (0, 6)], [(-1, 6), (1, 6)]])
TWO_CELLS = inches([(0, 0), (6, 0), (6, 3), (0, 3), (0, 0)], 0.06, branches=[[(2, 0), (2, 3)]])
FINNED = inches([(0, 0), (3, 0), (3, 2), (0, 2), (0, 0)], 0.04, branches=[[(3, 2), (3.5, 5)]])


def test_plain_channel():
    h, b, t = 8, 2.5, 0.075
    found = plain(plain_c("8.075 in", "2.5375 in", "0.075 in", radius=0))
    assert found["Cw"] == approx(6.38587, abs=5e-6)
    assert found["m"] == approx(3 * b**2 / (6 * b + h))
    assert found["Zx"] == approx(t * (b * h + h**2 / 4))
    assert found["Zy"] == approx(t * b**2)  # the web holds the plastic neutral axis
    assert found["Sy_left"] == approx(found["Iy"] / (found["xc"] + t / 2))
    assert found["Sy"] == found["Sy_right"] == approx(found["Iy"] / (b - found["xc"]))
    assert found["Ixy"] == found["yo"] == found["beta_x"] == found["theta"] == 0


def test_sloping_strip():
    found = plain(inches([(0, 0), (3, 4)], 0.1))
    assert found["Ixy"] == approx(0.5)
    assert found["I1"] == approx(0.1 * 5**3 / 12)
    assert found["I2"] == found["Cw"] == found["xo"] == 0
    assert math.tan(found["theta"]) == approx(-3 / 4)


def test_monosymmetric_i():
    bottom, top = 0.05 * 4**3 / 12, 0.05 * 2**3 / 12
    found = plain(I_SECTION)
    assert found["J"] == approx(12 * 0.05**3 / 3)
    assert found["Cw"] == approx(6**2 * top * bottom / (top + bottom))
    assert found["yc"] + found["yo"] == approx(6 * top / (top + bottom))
    assert found["m"] == 0


def test_tube():
    h, b, t = 6, 3, 0.1
    found = plain(tube("6.1 in", "3.1 in", "0.1 in"))
    assert found["J"] == approx(2 * t * (b * h) ** 2 / (b + h) + 2 * (b + h) * t**3 / 3)
    assert found["Cw"] == approx(t * (b * h) ** 2 * (h - b) ** 2 / (24 * (b + h)))
    assert found["xo"] == found["yo"] == found["m"] == 0


def test_two_cells_follow_bredt():
    areas = np.array([6, 12])
    flows = np.linalg.solve(np.array([[10, -3], [-3, 14]]) / 0.06, 2 * areas)
    assert plain(TWO_CELLS)["J"] == approx(2 * areas @ flows + 21 * 0.06**3 / 3)
    assert TWO_CELLS.properties.cells == 2


def test_a_slit_opens_a_tube():
    nodes = [(0, 0), (3, 0), (3, 2), (0, 2)]
    slit = Centreline(nodes, [(0, 1), (1, 2), (2, 3), (3, 0)], [0.1, 0, 0.1, 0.1]).properties
    channel = Centreline(nodes, [(0, 1), (2, 3), (3, 0)], 0.1).properties
    assert (slit.J, slit.Cw, slit.xo) == approx((channel.J, channel.Cw, channel.xo), rel=1e-5)


def solid(made):
    """The same steel as a plane finite element mesh."""
    pytest.importorskip("sectionproperties")
    import shapely
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    line = made.centreline(flat=1, corner=4)
    t = line.thickness[0]
    lines = shapely.line_merge(shapely.MultiLineString(line.nodes[line.strips].tolist()))
    steel = lines.buffer(t / 2, cap_style="flat", join_style="mitre")
    meshed = Section(Geometry(steel).create_mesh([4 * t**2], min_angle=20))
    meshed.calculate_geometric_properties()
    meshed.calculate_warping_properties()
    meshed.calculate_plastic_properties()
    return meshed


@pytest.mark.parametrize(
    "made",
    [*(section(spec) for spec in SHAPES.values()), I_SECTION, TWO_CELLS, FINNED],
    ids=[*SHAPES, "I", "two cells", "finned"],
)
def test_against_sectionproperties(made):
    """Thin-walled theory errs by terms in t/b, which junctions and thick walls make larger."""
    peer, found = solid(made), plain(made)
    size = found["ro"]
    assert found["A"] == approx(peer.get_area(), rel=0.01)
    assert [found[k] for k in ("Ix", "Iy", "Ixy")] == approx(peer.get_ic(), rel=0.012, abs=1e-6)
    assert [found["I1"], found["I2"]] == approx(peer.get_ip(), rel=0.012)
    moduli = [found[k] for k in ("Sx_top", "Sx_bottom", "Sy_right", "Sy_left")]
    assert moduli == approx(peer.get_z(), rel=0.012)
    assert [found["Zx"], found["Zy"]] == approx(peer.get_s(), rel=0.025)
    assert found["J"] == approx(peer.get_j(), rel=0.02)
    through_wall = found["A"] * (size * base(made.dimensions["t"])) ** 2 / 12
    assert found["Cw"] == approx(peer.get_gamma(), rel=0.02, abs=2 * through_wall)
    centre = [found["xc"] + found["xo"], found["yc"] + found["yo"]]
    assert centre == approx(peer.get_sc_t(), abs=0.004 * size)
    if found["Ixy"] == 0:  # the peer's sign is for the top, and the right, in compression
        beta_x, _, beta_y, _ = peer.get_beta()
        assert [-found["beta_x"], -found["beta_y"]] == approx([beta_x, beta_y], abs=0.02 * size)
    beta_1, _, beta_2, _ = np.abs(peer.get_beta_p())
    assert np.abs([found["beta_1"], found["beta_2"]]) == approx([beta_1, beta_2], abs=0.02 * size)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("362S162-54", (0.422, 0.873, 0.482, 0.154, 0.451, 0.457, -1.283, 2.020)),
        ("550S162-33", (0.327, 1.459, 0.530, 0.113, 0.130, 0.713, -1.114, 2.459)),
        ("800S200-54", (0.726, 6.574, 1.644, 0.357, 0.775, 4.663, -1.265, 3.338)),
    ],
)
def test_sfia_catalogue(name, printed):
    """The catalogue rounds the corners for all but Cw and m, and takes xo as m plus xc."""
    found, square = plain(section(name)), plain(section(name).square)
    xo = -(square["m"] + found["xc"])
    ro = math.hypot(found["rx"], found["ry"], xo)
    ours = [*(found[k] for k in ("A", "Ix", "Sx", "Iy")), 1000 * found["J"], square["Cw"], xo, ro]
    assert ours == approx(printed, abs=1e-3, rel=3e-4)


def test_curtainwall_report():
    stud = section("600S162-43")
    strips = stud.centreline(flat=4).properties
    assert (strips.Ix, strips.Cw) == approx((2.3142, 1.0493), abs=5e-5)
    assert abs(strips.warping[0]) == approx(3.785, abs=5e-4)
    assert base(stud.square.properties.m) == approx(0.670, abs=5e-4)
    assert stud.square.centreline(hole="1.5 in").properties.Cw == approx(1.09, abs=5e-3)
    bridging = plain(section("150U050-54"))
    assert (bridging["Ix"], bridging["Cw"]) == approx((0.0390, 0.000915), rel=1e-3)


def test_arcs_are_true():
    made = lipped_c("4 in", "2 in", "1 in", "0.1 in", "0.6 in")
    length = 3.9 + 2 * 1.9 + 2 * 0.95 - 4 * 0.65 * (2 - math.pi / 2)
    assert plain(made)["A"] == approx(0.1 * length, rel=6e-5)


@pytest.mark.parametrize("made", [section(SHAPES["lipped_z"]), I_SECTION, TWO_CELLS, FINNED])
def test_placement_numbering_and_scale_do_not_matter(made):
    random = np.random.default_rng(1)
    line = made.centreline()
    turn, factor = random.uniform(0, 6), 25.4
    rotation = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    order = random.permutation(len(line.nodes))
    nodes = factor * line.nodes[order] @ rotation + [300, -70]
    strips = random.permuted(random.permutation(np.argsort(order)[line.strips]), axis=1)
    moved = Centreline(nodes, strips, factor * line.thickness[0]).properties
    for name in ("A", "I1", "I2", "J", "Cw", "ro", "beta_1", "beta_2"):
        expected = abs(getattr(line.properties, name)) * factor ** MEASURES[name][0]
        assert abs(getattr(moved, name)) == approx(expected, rel=1e-8)
    assert moved.warping == approx(factor**2 * line.properties.warping[order], abs=1e-6)


def test_pieces_have_strips_but_no_properties():
    apart = inches([(0, 0), (0, 4)], 0.1, branches=[[(1, 0), (1, 4)]])
    assert len(apart.centreline().strips) == 16
    with pytest.raises(InputError, match="2 pieces"):
        _ = apart.properties


@pytest.mark.parametrize("seed", range(12))
def test_the_plastic_modulus_is_the_least_first_moment_about_any_level(seed):
    random = np.random.default_rng(seed)
    steps = random.choice([1, 1j, -1j, 1 + 1j, 2 - 1j], 9) * random.uniform(0.3, 3, 9)
    points = np.append(0, steps.cumsum())
    thickness = np.append(0.1, random.choice([0, 0.05, 0.1], 8))  # with holes
    strips = np.arange(9)[:, None] + (0, 1)
    line = Centreline(np.column_stack([points.real, points.imag]), strips, thickness)
    fibres = (points[:-1, None] + steps[:, None] * (np.arange(2000) + 0.5) / 2000).ravel()
    areas = np.repeat(np.abs(steps) * thickness / 2000, 2000)
    for found, levels in ((line.properties.Zx, fibres.imag), (line.properties.Zy, fibres.real)):
        order = levels.argsort()
        axis = levels[order][areas[order].cumsum().searchsorted(areas.sum() / 2)]
        assert found == approx(np.abs(levels - axis) @ areas, rel=1e-5)
