"""What holds a model: springs, fixed freedoms and constraint equations."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from cfsnb.fsm.models.model import Model
from cfsnb.fsm.models.parts import FREEDOMS, Spring
from cfsnb.fsm.models.shape_functions import Floats, along, gauss

Indices = NDArray[np.intp]
Equation = dict[int, float]

# A strip never couples z with rotation, so these two go first and last: the band is one narrower.
_WITHIN_NODE = np.array([2, 0, 1, 3])


class Stretch(NamedTuple):
    """A spring as rows of extensions, weighted so that their squares sum to twice its energy."""

    matrix: int  # 0 along the member; 1 at a point, since energy is divided by L/2
    freedoms: Indices  # (8,)
    rows: Floats  # (rows, terms, 8)


def stretch(model: Model, spring: Spring, terms: tuple[int, ...]) -> Stretch:
    other = spring.node if spring.to is None else spring.to
    turn, span = np.eye(4), model.nodes[other] - model.nodes[spring.node]
    if spring.local and np.hypot(*span) > 1e-10:
        cos, sin = span / np.hypot(*span)
        turn[:2, :2] = (cos, sin), (-sin, cos)
    extension = np.hstack([turn, 0 * turn if spring.to is None else -turn])
    if spring.at is None:
        z, dz = gauss(14, panels=max(terms) + 1)
    else:
        z, dz = np.array([spring.at]), np.array([1 / np.pi])
    rows = [np.zeros((0, len(terms), 8))]
    for freedom, k, direction in zip(FREEDOMS, spring.stiffness, extension, strict=True):
        if k:
            wave = along(model.ends, terms, z, int(freedom == "z"))
            wave *= np.sqrt(2 * k * dz)[:, None] / (np.array(terms) if freedom == "z" else 1)
            rows.append(np.multiply.outer(np.linalg.qr(wave, mode="r"), direction))
    return Stretch(int(spring.at is not None), spring_freedoms(spring), np.concatenate(rows))


def spring_freedoms(spring: Spring) -> Indices:
    """(8,): those of its two nodes. A spring to the ground has its one node twice."""
    other = spring.node if spring.to is None else spring.to
    return np.add.outer([4 * spring.node, 4 * other], np.arange(4)).ravel()


def unknowns(model: Model) -> Indices:
    """The independent freedoms, in an order that gives a narrow band."""
    order = (4 * _node_order(model)[:, None] + _WITHIN_NODE).ravel()
    free = ~model.fixed.ravel()
    free[list(_eliminate(model))] = False
    kept: Indices = order[free[order]]
    return kept


def expansion(model: Model, kept: Indices) -> sparse.csr_array:
    """T, such that all the freedoms = T @ the independent ones, `kept`."""
    column = {freedom: j for j, freedom in enumerate(kept.tolist())}
    entries = [(freedom, j, 1.0) for freedom, j in column.items()]
    entries += [
        (row, column[j], c) for row, sums in _eliminate(model).items() for j, c in sums.items()
    ]
    rows, columns, weights = zip(*entries, strict=True)
    return sparse.csr_array((weights, (rows, columns)), (model.fixed.size, len(kept)))


def graph(edges: Indices, nodes: int) -> sparse.csr_array:
    """The symmetric adjacency matrix."""
    first, second = np.concatenate([edges, edges[:, ::-1]]).T
    starts = np.concatenate([[0], np.cumsum(np.bincount(first, minlength=nodes))])
    neighbours = second[np.argsort(first, kind="stable")]
    return sparse.csr_array(
        (np.ones(len(first)), neighbours.astype(np.int32), starts.astype(np.int32)), (nodes, nodes)
    )


def _node_order(model: Model) -> Indices:
    links = [(s.node, s.to) for s in model.springs if s.to is not None]
    links += [(c.node, c.other) for c in model.constraints]
    edges = np.concatenate([model.strips, links]) if links else model.strips
    if np.abs(edges[:, 0] - edges[:, 1]).max() == 1:
        return np.arange(len(model.nodes))
    order = reverse_cuthill_mckee(graph(edges, len(model.nodes)), symmetric_mode=True)
    return np.asarray(order, dtype=np.intp)


def _eliminate(model: Model) -> dict[int, Equation]:
    """Each dependent freedom as a sum of free ones. Chains, loops and repeats are all allowed."""
    equations: dict[int, list[tuple[int, float]]] = {}
    for row in model.constraints:
        left = 4 * row.node + FREEDOMS.index(row.freedom)
        term = 4 * row.other + FREEDOMS.index(row.other_freedom), -row.factor
        equations.setdefault(left, [(left, 1.0)]).append(term)
    fixed = model.fixed.ravel()
    solved: dict[int, Equation] = {}
    for left, terms in equations.items():
        total: Equation = defaultdict(float)
        scale: Equation = defaultdict(float)
        for freedom, factor in terms:
            for j, c in solved.get(freedom, {} if fixed[freedom] else {freedom: 1.0}).items():
                total[j] += factor * c
                scale[j] += abs(factor * c)
        total = {j: c for j, c in total.items() if abs(c) > 1e-12 * scale[j]}
        if not total:
            continue
        pivot = left if left in total else max(total, key=lambda j: abs(total[j]))
        lead = total.pop(pivot)
        rest = {j: -c / lead for j, c in total.items()}
        for sums in solved.values():
            if weight := sums.pop(pivot, 0.0):
                for j, c in rest.items():
                    sums[j] = sums.get(j, 0.0) + weight * c
        solved[pivot] = rest
    return solved
