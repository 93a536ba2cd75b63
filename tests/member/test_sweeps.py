"""Seeded sweeps over every kind of section: no cliffs, and nothing stronger than it can be.

CFSNB_SWEEP sets how many members of each kind are drawn.
"""

import math
import os

import numpy as np
import pytest

from cfsnb import InputError, fsm, sections
from cfsnb.design import (
    SCRATCH,
    Bearing,
    Bending,
    Bracing,
    Load,
    Member,
    elastic,
    read_holes,
    s100_16,
    shape_of,
)

pytestmark = pytest.mark.slow

COUNT = int(os.environ.get("CFSNB_SWEEP", "1"))
FY = 50.0
# The standard steps from Cb to CTF as an I loses its symmetry, so the two are made to agree.
BENDINGS = {
    f"M{axis}{sense:+}": Bending(axis, sense, Cb=1.25, CTF=0.8)
    for axis in "xy"
    for sense in (1, -1)
}


def named(shape, **fixed):
    def make(**sizes):
        inches = {key: f"{value} in" for key, value in sizes.items()}
        return sections.section({"shape": shape, **inches, **fixed})

    return make


def mirrored(half, depth, t, radius):
    points = half + [(x, depth - y) for x, y in reversed(half)]
    return sections.path(points, f"{t} in", f"{radius} in", unit="in")


def rack(depth, flange, step, rear, t, radius):
    half = [(flange + step + rear, step), (flange + step, step), (flange, 0), (0, 0)]
    return mirrored(half, depth, t, radius)


def ribbed_web(depth, flange, lip, rib, t, radius):
    y = depth / 4
    half = [(flange, lip), (flange, 0), (0, 0), (0, y - rib), (rib, y), (0, y + rib)]
    return mirrored(half, depth, t, radius)


def ribbed_flange(depth, flange, lip, rib, t, radius):
    x = flange / 2
    half = [(flange, lip), (flange, 0), (x + rib, 0), (x, rib), (x - rib, 0), (0, 0)]
    return mirrored(half, depth, t, radius)


def plain_i(depth, top, bottom, t, radius):
    branches = [[(-bottom, 0), (bottom, 0)], [(-top, depth), (top, depth)]]
    return sections.path([(0, 0), (0, depth)], f"{t} in", f"{radius} in", branches, "in")


C = {"depth": (3, 11), "flange": (1.4, 3.2), "lip": (0.5, 0.95)}
UNEQUAL = {"bottom_flange": (1.4, 3.2), "bottom_lip": (0.5, 0.95)}
SIGMA = {"depth": (7, 12), "outer_web": (1.2, 2), "inner_web": (1.5, 2.5), "inset": (0.3, 0.9)}
KINDS = {
    "lipped C": (named("lipped_c"), C),
    "unequal C": (named("lipped_c"), C | UNEQUAL),
    "plain C": (named("plain_c"), {"depth": (3, 10), "flange": (1, 3)}),
    "Z": (named("lipped_z", lip_angle="50 deg"), C),
    "unequal Z": (named("lipped_z"), C | UNEQUAL),
    "hat": (named("hat"), {"depth": (1.5, 5), "width": (1.5, 5), "brim": (0.6, 1.8)}),
    "angle": (named("angle"), {"depth": (2, 5), "width": (2, 5)}),
    "lipped angle": (named("angle"), {"depth": (2, 5), "width": (2, 5), "lip": (0.4, 0.9)}),
    "sigma": (named("sigma"), C | SIGMA),
    "tube": (named("tube"), {"depth": (2, 8), "width": (2, 6)}),
    "rack": (rack, {"depth": (3, 5), "flange": (1, 2), "step": (0.3, 0.6), "rear": (0.7, 1.4)}),
    "ribbed web": (ribbed_web, C | {"depth": (6, 11), "rib": (0.2, 0.5)}),
    "ribbed flange": (ribbed_flange, C | {"flange": (2.5, 4), "rib": (0.2, 0.45)}),
    "I": (plain_i, {"depth": (4, 9), "top": (1, 2.5), "bottom": (1, 2.5)}),
}
PUNCHED = "lipped C", "unequal C", "plain C", "Z", "unequal Z"


def drawn(kind, number):
    """A member's sizes and lengths, the same on every run."""
    random = np.random.default_rng([list(KINDS).index(kind), number])
    ranges = KINDS[kind][1] | {"t": (0.035, 0.1), "radius": (0.06, 0.15)}
    sizes = {key: float(random.uniform(*ends)) for key, ends in ranges.items()}
    L = float(np.exp(random.uniform(math.log(15), math.log(200))))
    braced = L / float(random.choice([1, 1, 2, 3]))
    return random, sizes, {"Lx": L, "Ly": braced, "Lt": braced}


def strengths(section, lengths, holes=None):
    shape = shape_of(section)
    holes = None if holes is None else read_holes(shape, "slot", **holes)
    basis, bracing = s100_16.basis(SCRATCH, Member(shape, FY, holes=holes)), Bracing(**lengths)
    found = {key: s100_16.flexure(SCRATCH, basis, bracing, b).Mn for key, b in BENDINGS.items()}
    found["Pn"] = s100_16.compression(SCRATCH, basis, bracing).Pn
    found["Vn"] = s100_16.shear(SCRATCH, basis).Vn
    crippling = s100_16.web_crippling(SCRATCH, basis, Bearing(2.0))
    return found | {"Pn_web": crippling.Pn if crippling else 1.0}


def some_holes(random, sizes):
    length = float(random.uniform(1.5, 9))
    depth = float(random.uniform(0.15, 0.55)) * sizes["depth"]
    return {"depth": depth, "length": length, "spacing": length + float(random.uniform(2, 20))}


def each(kinds):
    return pytest.mark.parametrize(
        ("kind", "number"), [(k, n) for k in kinds for n in range(COUNT)]
    )


def moved(before, after, by=0.05):
    changes = {key: after[key] / before[key] - 1 for key in before}
    return {key: round(change, 3) for key, change in changes.items() if abs(change) >= by}


@each(KINDS)
def test_one_per_cent_of_a_size_or_a_length_moves_no_strength_by_five(kind, number):
    random, sizes, lengths = drawn(kind, number)
    make = KINDS[kind][0]
    holes = some_holes(random, sizes) if kind in PUNCHED and random.random() < 0.5 else None
    before = strengths(make(**sizes), lengths, holes)
    for key in random.permutation(list(sizes))[: 2 if COUNT == 1 else None]:
        after = strengths(make(**sizes | {key: 1.01 * sizes[key]}), lengths, holes)
        assert not moved(before, after), (key, sizes, lengths, holes)
    for key, length in lengths.items():
        after = strengths(make(**sizes), lengths | {key: 1.01 * length}, holes)
        assert not moved(before, after), (key, sizes, lengths, holes)
    for key, size in (holes or {}).items():
        after = strengths(make(**sizes), lengths, holes | {key: 1.01 * size})
        assert not moved(before, after), (key, sizes, lengths, holes)


@each(["lipped C", "Z", "angle", "lipped angle", "I"])
def test_a_hair_of_asymmetry_moves_no_strength(kind, number):
    _, sizes, lengths = drawn(kind, number)
    first, second = {"I": ("top", "bottom")}.get(kind, ("depth", "width"))
    if "flange" in sizes:
        first, second = "flange", "bottom_flange"
    equal, unequal = (sizes | {second: k * sizes[first]} for k in (1, 1.01))
    before, after = (strengths(KINDS[kind][0](**each), lengths) for each in (equal, unequal))
    assert not moved(before, after), (sizes, lengths)


@each(PUNCHED)
def test_a_hole_never_adds_strength(kind, number):
    random, sizes, lengths = drawn(kind, number)
    section, holes = KINDS[kind][0](**sizes), some_holes(random, sizes)
    solid, punched = strengths(section, lengths), strengths(section, lengths, holes)
    assert not [key for key in solid if punched[key] > solid[key] * (1 + 1e-4)], (sizes, holes)


@each(KINDS)
def test_longer_is_never_stronger(kind, number):
    random, sizes, lengths = drawn(kind, number)
    section = KINDS[kind][0](**sizes)
    varied = [("Lx", "Ly", "Lt"), ("Lx",), ("Ly",), ("Lt",)][random.integers(4)]
    rows = [strengths(section, lengths | dict.fromkeys(varied, L)) for L in np.geomspace(8, 300, 7)]
    for key in rows[0]:
        values = np.array([row[key] for row in rows])
        # The standard's own curves step up by 0.06% at most.
        assert (values <= np.minimum.accumulate(values) * 1.001).all(), (
            key,
            varied,
            sizes,
            lengths,
        )


@each(KINDS)
def test_no_strength_exceeds_a_mostly_global_mode_of_the_strips(kind, number):
    _, sizes, lengths = drawn(kind, number)
    shape, L = shape_of(KINDS[kind][0](**sizes)), lengths["Lx"]
    basis, bracing = s100_16.basis(SCRATCH, Member(shape, FY)), Bracing(L, L, L)
    column = s100_16.compression(SCRATCH, basis, bracing)
    cases = {"Pn": (Load(), column.Pn / column.Py)}
    for key, bending in BENDINGS.items():
        beam = s100_16.flexure(SCRATCH, basis, bracing, Bending(bending.axis, bending.sense))
        cases[key] = beam.load, beam.Mn / beam.My
    most = 1.04 if shape.is_simple_c_or_z else 1.01  # those keep the standard's closed forms
    for key, (load, share_of_yield) in cases.items():
        model = elastic.stressed(shape, load, FY)
        mode = fsm.solve(model, [L]).mode(0)
        try:
            mostly_global = fsm.pure_modes(model).shares(mode.shape, L).global_ > 0.5
        except InputError:
            continue
        assert not mostly_global or share_of_yield <= most * mode.load_factor, (key, sizes, L)


@each(PUNCHED)
def test_the_bounds_that_rule_sections_out_are_never_below_the_strengths(kind, number):
    random, sizes, lengths = drawn(kind, number)
    shape, bracing = shape_of(KINDS[kind][0](**sizes)), Bracing(**lengths)
    holes = read_holes(shape, "slot", **some_holes(random, sizes))
    cold = {"Fu": 65.0, "cold_work": True}
    for options in ({}, {"holes": holes}, {"reserve": True}, cold):
        basis = s100_16.basis(SCRATCH, Member(shape, FY, **options))
        true, bound = (
            s100_16.compression(SCRATCH, basis, bracing),
            s100_16.compression_bound(basis, bracing),
        )
        assert true.Pa <= bound.Pa * (1 + 1e-3) and true.Pcrl <= bound.Pcrl, (options, sizes)
        for bending in BENDINGS.values():
            true = s100_16.flexure(SCRATCH, basis, bracing, bending)
            bound = s100_16.flexure_bound(basis, bracing, bending)
            assert true.Ma <= bound.Ma * (1 + 1e-3) and true.Mcrl <= bound.Mcrl, (bending, sizes)
