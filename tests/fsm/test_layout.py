"""What is shared between models must never carry one model's answer over to another."""

import numpy as np
import pytest
from pytest import approx
from scipy.sparse.csgraph import connected_components

from cfsnb import InputError, fsm, sections
from cfsnb.fsm.models.restraints import graph
from cfsnb.fsm.solver.dense import dense_load_factors as dense
from cfsnb.fsm.solver.layout import layout
from cfsnb.fsm.solver.rigid_motions import pieces

LENGTHS = [3.0, 20.0, 90.0]


def stud(name="600S162-54", load="P"):
    return fsm.model(sections.section(name).centreline(web=4, flange=2, lip=1, corner=1), load)


def held(model, node, freedom):
    fixed = np.zeros(model.fixed.shape, dtype=bool)
    fixed[node, freedom] = True
    return model.replace(fixed=fixed)


def test_other_sizes_and_loads_share_a_layout():
    assert layout(stud(), 1) is layout(stud("362S200-33", "Mx"), 1)


def test_models_that_differ_in_one_thing_each_get_their_own_answer():
    plain = stud()
    order = np.random.default_rng(0).permutation(len(plain.strips))
    variants = [
        plain,
        stud("362S200-33", "Mx"),
        plain.replace(thickness=np.linspace(0.04, 0.08, len(plain.strips))),
        plain.replace(strips=plain.strips[order, ::-1]),
        held(plain, 0, 1),
        held(plain, 0, 0),
        held(plain, 7, 0),
        plain.replace(springs=[fsm.Spring(3, k_phi=1.0)]),
        plain.replace(springs=[fsm.Spring(3, k_phi=0.1)]),
        plain.replace(springs=[fsm.Spring(7, k_phi=1.0)]),
        plain.replace(springs=[fsm.Spring(3, k_phi=1.0, to=11)]),
        plain.replace(constraints=[fsm.Constraint(14, "y", 0.5, 0, "y")]),
        plain.replace(constraints=[fsm.Constraint(14, "y", -1.0, 0, "y")]),
        plain.replace(ends="C-C", terms=2),
        plain.replace(ends="C-F", terms=(2, 5)),
        plain.replace(ends="C-C", terms=3),
    ]
    for model in variants + variants[::-1]:
        assert fsm.solve(model, LENGTHS).load_factors == approx(dense(model, LENGTHS), rel=2e-6)


@pytest.mark.parametrize("thickness", [-0.1, np.nan, 0.0, 1e30, [0.1, 0.2]])
def test_a_new_thickness_is_checked_as_the_first_was(thickness):
    with pytest.raises(InputError) as error:
        stud().replace(thickness=thickness)
    assert error.value.field == "thickness"


@pytest.mark.parametrize("thickness", [1e-30, 1e-120])
def test_a_vanishing_strip_is_a_hole(thickness):
    model = stud()
    middle = np.arange(len(model.strips)) == len(model.strips) // 2
    thin, hole = (model.replace(thickness=np.where(middle, t, 0.05)) for t in (thickness, 0))
    assert fsm.solve(thin, LENGTHS).load_factors == approx(dense(hole, LENGTHS), rel=2e-6)


@pytest.mark.parametrize("seed", range(10))
def test_holes_part_a_line_of_strips_as_a_graph_search_finds(seed):
    model = stud()
    solid = np.random.default_rng(seed).random(len(model.strips)) > 0.25
    expected = connected_components(graph(model.strips[solid], len(model.nodes)))[1]
    assert (pieces(model.replace(thickness=0.05 * solid)) == expected).all()
