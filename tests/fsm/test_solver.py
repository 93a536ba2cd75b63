"""The solver against cufsm-rs-py and a dense decomposition, and what must not change its answer."""

import pickle

import cufsm_rs
import numpy as np
import pytest
from pytest import approx
from scipy import linalg
from strip_peer import peer_model

from cfsnb import fsm, sections
from cfsnb.fsm.solver import lowest
from cfsnb.fsm.solver.dense import dense_load_factors as dense
from cfsnb.fsm.solver.dense import dense_matrices
from cfsnb.fsm.solver.factor import Pencil

LENGTHS = np.geomspace(0.5, 150, 12)


def stud(load="P", **options):
    line = sections.section("600S162-54").centreline(web=4, flange=2, lip=1, corner=1)
    return fsm.model(line, load, **options)


def assert_as_peer(model, lengths, modes=3):
    ours = fsm.solve(model, lengths, modes)
    theirs = cufsm_rs.strip(peer_model(model), lengths, list(model.terms), model.ends, modes)
    assert ours.load_factors == approx(theirs.load_factors, rel=2e-6)
    return ours, theirs


@pytest.mark.parametrize("shape", sections.SHAPES)
@pytest.mark.parametrize("load", ["P", "Mx", "-My"])
@pytest.mark.slow
def test_every_shape_against_the_peer(shape, load):
    assert_as_peer(fsm.model(sections.SHAPES[shape], load), [1.0, 6.0, 50.0], modes=2)


@pytest.mark.parametrize("ends", ["S-S", "C-C", "S-C", "C-F", "C-G"])
def test_end_conditions_and_their_shapes(ends):
    ours, theirs = assert_as_peer(stud("Mx", ends=ends, terms=[1, 2, 3, 5, 8]), [13.0, 90.0])
    mode, peer = ours.mode(1), theirs.mode_shape(1).at(0.3 * 90)
    moved = mode.displacements(0, 0.3)[0, :, 0]
    expected = np.column_stack([peer.u, peer.w, peer.v])[mode.model.strips[:, 0]]
    assert moved == approx(expected * np.sum(moved**2) / np.sum(moved * expected), abs=1e-4)


SPRINGS = [
    fsm.Spring(3, kx=0.02, ky=0.05, kz=0.3, k_phi=0.1),
    fsm.Spring(11, kx=2, ky=0.5, kz=30, k_phi=4, at=0.3),
    fsm.Spring(0, kx=0.02, ky=0.05, kz=0.3, k_phi=0.1, to=14),
    fsm.Spring(2, kx=0.2, ky=0.003, to=8, local=True),
    fsm.Spring(1, kx=5, ky=0.1, kz=1, k_phi=2, to=9, at=0.6, local=True),
]


@pytest.mark.parametrize("spring", SPRINGS)
@pytest.mark.parametrize(("ends", "terms"), [("S-S", 1), ("C-F", 3)])
def test_springs(spring, ends, terms):
    assert_as_peer(stud(ends=ends, terms=terms).replace(springs=[spring]), [15.0, 70.0])


@pytest.mark.parametrize(("ends", "terms"), [("S-S", 1), ("C-C", 3)])
def test_fixed_freedoms_constraints_and_a_material_for_each_strip(ends, terms):
    model, random = stud("Mx", ends=ends, terms=terms), np.random.default_rng(3)
    count = len(model.strips)
    Ey = random.uniform(1e4, 4e4, count)
    fixed = np.zeros_like(model.fixed)
    fixed[4, 0] = fixed[6, 3] = fixed[2, 2] = True
    model = model.replace(
        thickness=random.uniform(0.03, 0.1, count),
        materials=[(2e4, value, 0.2, 0.2 * value / 2e4, 8e3) for value in Ey],
        fixed=fixed,
        constraints=[
            fsm.Constraint(14, "y", 0.5, 0, "y"),
            fsm.Constraint(12, "rotation", -2, 7, "x"),
            fsm.Constraint(9, "x", 0.5, 8, "x"),
            fsm.Constraint(9, "x", 0.5, 10, "x"),
        ],
    )
    assert_as_peer(model, [4.0, 15.0, 70.0])


def test_constraints_hold_in_any_order_through_chains_and_loops():
    chain = [fsm.Constraint(a, "x", 1, b, "x") for a, b in [(0, 5), (5, 9), (9, 14), (14, 0)]]
    star = [fsm.Constraint(a, "x", 1, 14, "x") for a in (0, 5, 9)]
    expected = fsm.solve(stud().replace(constraints=star), LENGTHS).load_factors
    for constraints in (chain, chain[::-1]):
        result = fsm.solve(stud().replace(constraints=constraints), LENGTHS)
        assert result.load_factors == approx(expected, rel=2e-6)
        assert np.ptp(result.shapes[:, 0, 0, [0, 5, 9, 14], 0], axis=1).max() < 1e-12


def test_a_constraint_on_a_fixed_freedom_holds_the_other_too():
    fixed = np.zeros_like(stud().fixed)
    fixed[0, 1] = True
    tied = stud().replace(fixed=fixed, constraints=[fsm.Constraint(0, "y", 1, 14, "y")])
    assert not fsm.solve(tied, 20).shapes[0, 0, 0, [0, 14], 1].any()


def random_model(random):
    """Branched or closed, with strips of any width and stresses of either sign."""
    n = random.integers(4, 20)
    parents = [i - 1 if random.random() < 0.8 else random.integers(i) for i in range(1, n)]
    nodes = np.zeros((n, 2))
    for i, parent in enumerate(parents, 1):
        angle = random.uniform(0, 2 * np.pi)
        nodes[i] = nodes[parent] + random.uniform(0.1, 2) * np.array([np.cos(angle), np.sin(angle)])
    strips = [(parent, i) for i, parent in enumerate(parents, 1)]
    strips += [(0, n - 1)] * int(random.random() < 0.3)
    stress = random.normal(random.choice([-0.7, 0, 3]), 1, n)
    stress[strips[0],] = 1
    thickness = random.uniform(0.02, 0.15, len(strips))
    return fsm.Model(nodes, strips, thickness, fsm.Material.isotropic(29500), stress)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.slow
def test_random_models_against_a_dense_solution(seed):
    model, lengths = random_model(np.random.default_rng(seed)), np.geomspace(0.1, 30, 25)
    expected = dense(model, lengths, 10)
    assert fsm.solve(model, lengths).load_factors == approx(expected[:, :1], rel=1e-6)
    assert fsm.solve(model, lengths, 10).load_factors == approx(expected, rel=1e-6)


@pytest.mark.parametrize("load", ["P", "Mx"])
@pytest.mark.slow
def test_twenty_modes_of_a_symmetric_section_whose_modes_come_in_pairs(load):
    model, lengths = fsm.model("600S162-54", load), np.geomspace(0.1, 200, 12)
    assert fsm.solve(model, lengths, 20).load_factors == approx(dense(model, lengths, 20), rel=1e-6)


def test_the_dense_solver_takes_terms_springs_and_constraints():
    model = stud("Mx", ends="C-F", terms=3)
    model = model.replace(springs=SPRINGS, constraints=[fsm.Constraint(14, "y", 0.5, 0, "y")])
    assert fsm.solve(model, [9, 60], 5).load_factors == approx(dense(model, [9, 60], 5), rel=1e-6)


def test_the_count_of_eigenvalues_below_a_shift():
    k = np.pi / LENGTHS
    mu = dense(stud("Mx"), LENGTHS, 8) * k[:, None] ** 2
    pencil = Pencil(stud("Mx"), (1,))
    for count in (1, 4, 7):
        assert (pencil.count_below(k, mu[:, count - 1 : count + 1].mean(axis=1)) == count).all()


@pytest.mark.parametrize("seed", range(8))
def test_units_position_and_numbering_do_not_matter(seed):
    random = np.random.default_rng(seed)
    model, lengths = random_model(random), np.geomspace(0.3, 5000, 20)
    order, angle = random.permutation(len(model.nodes)), random.uniform(0, 7)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    length, stress = random.choice([25.4, 0.0254]), random.choice([6.895, 6.895e6])
    other = fsm.Model(
        (model.nodes[order] @ turn + (40, -7)) * length,
        random.permuted(np.argsort(order)[model.strips], axis=1),
        model.thickness * length,
        fsm.Material.isotropic(29500 * stress),
        model.stress[order] * stress * 1000,
    )
    expected = fsm.solve(model, lengths).load_factors / 1000
    assert fsm.solve(other, lengths * length).load_factors == approx(expected, rel=3e-6)


def pair(first, second):
    """Two members side by side that do not touch."""
    return fsm.Model(
        np.vstack([first.nodes, second.nodes + 20]),
        np.vstack([first.strips, second.strips + len(first.nodes)]),
        np.concatenate([first.thickness, second.thickness]),
        first.materials[0],
        np.concatenate([first.stress, second.stress]),
    )


@pytest.mark.slow
def test_the_lowest_mode_is_found_where_uncoupled_modes_cross():
    first, second = stud(), fsm.model("362S162-33", Fy=45)
    lengths = np.geomspace(0.5, 20_000, 400)
    apart = np.hstack([fsm.solve(model, lengths).load_factors for model in (first, second)])
    assert np.count_nonzero(np.diff(apart.argmin(axis=1))) >= 2
    together = fsm.solve(pair(first, second), lengths).load_factors[:, 0]
    assert together == approx(apart.min(axis=1), rel=2e-6)


@pytest.mark.parametrize("gap", [1e-1, 1e-3, 1e-5])
def test_the_proof_rejects_a_start_on_the_wrong_mode(gap):
    weak = stud(Fy=50 * (1 + gap))
    model, k = pair(stud(), weak), np.array([np.pi / 5])
    pencil, second = Pencil(model, (1,)), fsm.solve(stud(), 5.0)
    shape = np.concatenate([second.shapes.ravel(), 0 * second.shapes.ravel()])
    mu = second.load_factors[0] * k**2
    wrong = lowest.Guide(k, mu, pencil.geometric(shape[None, pencil.assembly.kept]))
    assert lowest.lowest(pencil, k, wrong)[0] == approx(mu / (1 + gap), rel=1e-6)


@pytest.mark.parametrize("single", [stud(), fsm.model("800S200-54", "Mx")])
def test_repeated_modes_are_all_found(single):
    lengths = [2.0, 30.0, 10_000.0]
    expected = np.repeat(fsm.solve(single, lengths, modes=3).load_factors, 2, axis=1)
    assert fsm.solve(pair(single, single), lengths, 6).load_factors == approx(expected, rel=1e-5)


def test_higher_modes_of_an_absurdly_long_member_are_right_or_absent():
    """The fifth mode on distorts the section, at a load factor that grows as the length squared."""
    lengths = np.array([[1e3], [3e4], [1e5], [5e5]])
    first, *others = fsm.solve("600S162-54", lengths, 8).load_factors[:, 4:] / lengths**2
    for row in others:
        assert row[np.isfinite(row)] == approx(first[np.isfinite(row)], rel=0.01)


@pytest.mark.parametrize("length", [1500, 2500, 4000])
def test_high_modes_of_a_long_member_are_not_lost_beside_the_lowest(length):
    """They lie up to 10¹² times as high. In compression LAPACK can find them without inverting."""
    line = sections.section(sections.SHAPES["plain_c"]).centreline(web=8, flange=4, corner=1)
    model, k = fsm.model(line), np.pi / length
    K0, K1, K2, K4, G = dense_matrices(model)
    expected = linalg.eigvalsh(K0 + k * K1 + k**2 * K2 + k**4 * K4, k**2 * G)[8:20]
    assert fsm.solve(model, length, 20).load_factors[0, 8:] == approx(expected, rel=1e-9)


def test_modes_that_do_not_exist_have_infinite_load_factors():
    strip = fsm.Model([(0, 0), (1, 0)], [(0, 1)], 0.1, fsm.Material.isotropic(29500), 1)
    result = fsm.solve(strip, 3, modes=10)
    assert np.isfinite(result.load_factors[0]).tolist() == [True] * 8 + [False] * 2
    with pytest.raises(ValueError, match="mode: 9"):
        result.mode(0, 9)


def test_lengths_keep_their_order_and_stacks_their_answers(monkeypatch):
    lengths = np.array([30, 2, 5000, 2, 400, 9.0])
    expected = [fsm.solve(stud(), length).load_factors[0] for length in lengths]
    monkeypatch.setattr(lowest, "STACK", 1000)
    assert fsm.solve(stud(), lengths).load_factors == approx(np.array(expected), rel=2e-6)


def test_each_length_can_have_its_own_terms():
    model = stud(ends="C-C").replace(lengths=[20, 60], terms_by_length=[[1, 2], [2, 9]])
    result = fsm.solve(model)
    assert result.terms == (1, 2, 9)
    alone = fsm.solve(stud(ends="C-C", terms=[2, 9]), 60)
    assert result.load_factors[1] == approx(alone.load_factors[0])
    assert result.shapes[1, 0, 1:] == approx(alone.shapes[0, 0])


@pytest.mark.parametrize("points", [9, 30, 200])
def test_minima_do_not_depend_on_the_grid(points):
    model = fsm.model("800S200-54", "Mx")
    minima = fsm.signature(model, np.geomspace(1.1, 100, points)).minima
    assert len(minima) == 2
    for minimum in minima:
        around = minimum.half_wavelength * np.linspace(0.99, 1.01, 21)
        assert minimum.load_factor == approx(dense(model, around[8:13]).min(), rel=2e-6)
        assert abs(fsm.solve(model, around).load_factors.argmin() - 10) <= 2


def test_a_signature_ignores_end_conditions():
    clamped = stud(ends="C-C", terms=4).replace(lengths=[96])
    assert fsm.signature(clamped).load_factors == approx(fsm.signature(stud()).load_factors)


def test_results_are_immutable_and_can_be_pickled():
    curve = fsm.signature(stud("Mx", k_phi=0.1))
    for array in (curve.load_factors, curve.shapes, curve.model.nodes, curve.minima[0].shape):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    assert repr(pickle.loads(pickle.dumps(curve))) == repr(curve)
