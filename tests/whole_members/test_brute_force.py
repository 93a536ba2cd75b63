"""Random beams against a check that knows no short cuts.

It has a stiffness matrix of its own with a node every 3 in, and it works every combination in every
pattern at every node, with the strength of every segment.
"""

from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from cfsnb import section, sheets
from cfsnb.design import SCRATCH, Bearing, Bending, Bracing, Member, s100_16, shape_of

STEP, E = 3, 29500
# ASCE 7-16 Section 2.3.1, as factors on D, L, S and W
LRFD = [
    (1.4, 0, 0, 0), (1.2, 1.6, 0.5, 0), (1.2, 1, 1.6, 0), (1.2, 0, 1.6, 0.5), (1.2, 1, 0.5, 1),
    (0.9, 0, 0, 1),
]  # fmt: skip


def solver(inertia, supports):
    """A function from each element's line load and each node's force to M, V, reactions, sag."""
    h, n = STEP, len(inertia)
    unit = np.array(
        [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
    )
    k = E * inertia[:, None, None] * unit / h**3
    dofs = 2 * np.arange(n)[:, None] + np.arange(4)
    K = np.zeros((2 * n + 2, 2 * n + 2))
    np.add.at(K, (dofs[:, :, None], dofs[:, None, :]), k)
    free = np.setdiff1d(np.arange(2 * n + 2), 2 * supports)
    flexibility = np.linalg.inv(K[np.ix_(free, free)])

    def solve(w, P):
        fixed = -w[:, None] * np.array([h / 2, h * h / 12, h / 2, -h * h / 12])
        F = np.zeros(2 * n + 2)
        np.add.at(F, dofs, fixed)
        F[::2] -= P
        u = np.zeros(2 * n + 2)
        u[free] = flexibility @ F[free]
        ends = np.einsum("eij,ej->ei", k, u[dofs]) - fixed
        M = np.column_stack([-ends[:, 1], ends[:, 3]])
        V = np.column_stack([ends[:, 0], -ends[:, 2]])
        return np.where(abs(M) > 1e-5, M, 0), V, (K @ u - F)[2 * supports], -u[::2]

    return solve


def random_beam(seed):
    rng = np.random.default_rng(seed)
    spans = [int(12 * ft) for ft in rng.integers(8, 17, rng.integers(1, 4))]
    beam = {
        "name": rng.choice(["800S200-68", "1000S250-68", "8ZS2.25x070", "600S162-54"]),
        "spans": spans,
        "overhangs": [int(rng.choice([0, 36, 48])) for _ in "lr"],
        "lap": int(rng.choice([0, 24])) * (len(spans) > 1),
        "braces": {sense: int(rng.choice([0, 48, 60, 999])) for sense in (1, -1)},
        "loads": rng.uniform([5, 20, 0, 0], [30, 80, 40, 120]).round(),
    }
    left = beam["overhangs"][0]
    beam["point"] = rng.uniform(0.1, 0.6), left + 12 * int(rng.integers(3, spans[0] // 12 - 2))
    return beam


def ours(beam):
    words = {0: "continuous", 999: "none"}
    top, bottom = (words.get(s, f"{s} in") for s in beam["braces"].values())
    loads = zip(["dead", "live", "snow", "wind"], beam["loads"], strict=True)
    return sheets.beam(
        beam["name"],
        Fy="50 ksi",
        method="LRFD",
        spans=[f"{L} in" for L in beam["spans"]],
        left_overhang=f"{beam['overhangs'][0]} in",
        right_overhang=f"{beam['overhangs'][1]} in",
        laps=f"{beam['lap']} in",
        top_bracing=top,
        bottom_bracing=bottom,
        point_loads="{} kip live at {} in".format(*beam["point"]),
        **{kind: f"{w} plf" for kind, w in loads},
    )


def segments(start, end, spacing):
    ahead = [*range(start, end, spacing), end]
    behind = [start, *range(end, start, -spacing)[::-1]]
    return {*pairwise(ahead), *pairwise(behind)}


def brute_force(beam):
    shape = shape_of(section(beam["name"]))
    basis = s100_16.basis(SCRATCH, Member(shape, 50.0, "LRFD"))
    supports = np.cumsum([beam["overhangs"][0], *beam["spans"]])
    length = supports[-1] + beam["overhangs"][1]
    bays = [(a, b) for a, b in pairwise([0, *supports, length]) if b > a]
    middles = np.arange(STEP / 2, length, STEP)
    plies = 1 + (abs(middles[:, None] - supports[1:-1]) < beam["lap"]).any(axis=1)
    solve = solver(shape.fine.properties.Ix * plies, supports // STEP)
    bay_of = np.searchsorted([b for _, b in bays], middles)
    nodes = np.arange(0, length + 1, STEP)

    def flexure(sense, L=None, Cb=1.0):
        return s100_16.flexure(SCRATCH, basis, Bracing(Ly=L, Lt=L), Bending(sense=sense, Cb=Cb))

    Mnlo, Va = flexure(1).Mnl, s100_16.shear(SCRATCH, basis).Va
    end, interior = (s100_16.web_crippling(SCRATCH, basis, Bearing(3.5, c)) for c in ("EOF", "IOF"))
    found = {}

    def note(name, value):
        found[name] = max(found.get(name, 0), np.max(value))

    dead, live, snow, wind = beam["loads"] / 12000
    P, at = beam["point"]
    cases = product(LRFD, product((0, 1), repeat=len(bays)), (0, 1), (-1, 0, 1))
    seen = set()
    for (D, L, S, W), pattern, snowing, blowing in cases:
        on = L * np.array(pattern)
        steady = D * dead + S * snow * snowing + W * wind * blowing
        if (key := (steady, *on)) in seen:
            continue
        seen.add(key)
        force = P * on[bay_of[at // STEP]]
        M, V, R, _ = solve(steady + live * on[bay_of], force * (nodes == at))
        note("M_max", M)
        note("M_min", -M)
        note("Shear", abs(V) / Va / plies[:, None])
        note("Bending and shear", np.hypot(M / 0.9 / Mnlo, V / Va) / plies[:, None] * (M != 0))
        along = np.append(M[:, 0], M[-1, 1])
        for x, bearing in [*zip(supports, R, strict=True), (at, force)]:
            web = end if x in (0, length) else interior
            n = plies[min(x // STEP, len(plies) - 1)]
            note("Web crippling", bearing / web.Pa / n)
            if bearing > 0 and along[x // STEP] and not (n == 2 and "Z" in beam["name"]):
                U = 0.91 * bearing / web.Pn + abs(along[x // STEP]) / Mnlo
                note("H3-1", U / n / (1.33 * (0.9 if web.within else 0.8)))
        for sense, title in ((1, "Sagging"), (-1, "Hogging")):
            each = (sense * M).max(axis=1) / plies
            note(f"{title}: distortional", each / 0.9 / flexure(sense).Mnd)
            if not (spacing := beam["braces"][sense]):
                note(f"{title}: local", each / 0.9 / Mnlo)
                continue
            for a, b in bays:
                for low, high in segments(a, b, spacing):
                    inside = (middles > low) & (middles < high)
                    sizes = abs(np.interp(np.linspace(low, high, 5)[1:4], nodes, along))
                    peak = abs(M[inside]).max()
                    # The standard's own check: the segment's largest moment, with its Cb.
                    if (sense * M[inside]).max() == peak > 0 and plies[inside].max() == 1:
                        Cb = 12.5 * peak / (2.5 * peak + sizes @ [3, 4, 3])
                        Cb = Cb if a in supports and b in supports else 1.0
                        note(f"{title}: local", peak / 0.9 / flexure(sense, high - low, Cb).Mnl)
    sags = [
        solve(live * np.array(on)[bay_of], P * on[bay_of[at // STEP]] * (nodes == at))[3]
        for on in product((0, 1), repeat=len(bays))
    ]
    sags += [solve(np.full(len(plies), w), 0 * nodes)[3] for w in (snow, 0.42 * wind)]
    for a, b in pairwise(supports):
        note("Deflection", abs(np.array(sags))[:, (nodes >= a) & (nodes <= b)] * 360 / (b - a))
    return found


def ratio(sheet, start, within=""):
    named = (c for c in sheet.checks if c.name.startswith(start) and within in c.name)
    return max((check.ratio for check in named), default=0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_no_case_and_no_station_is_missed(seed):
    beam = random_beam(seed)
    sheet, found = ours(beam), brute_force(beam)
    close = {"rel": 2e-3, "abs": 1e-4}
    assert sheet["M_max"].m_as("kip*in") == approx(found["M_max"], **close)
    assert -sheet["M_min"].m_as("kip*in") == approx(found["M_min"], **close)
    for name in ("Shear", "Bending and shear", "Web crippling"):
        assert ratio(sheet, name) == approx(found[name], **close)
    for title in ("Sagging", "Hogging"):
        assert ratio(sheet, title, "distortional") == approx(
            found[f"{title}: distortional"], **close
        )
        assert ratio(sheet, title, "local") >= found.get(f"{title}: local", 0) * (1 - 2e-3)
    if not beam["lap"]:
        assert ratio(sheet, "Bending and web") == approx(found["H3-1"], **close)
        if len(set(beam["braces"].values())) == 1:
            worst = max(found.get(f"{title}: local", 0) for title in ("Sagging", "Hogging"))
            assert ratio(sheet, "", " local") == approx(worst, **close)
    assert ratio(sheet, "Bending and web") >= found.get("H3-1", 0) * (1 - 2e-3)
    assert ratio(sheet, "Deflection under live") >= found["Deflection"] * (1 - 2e-3)
