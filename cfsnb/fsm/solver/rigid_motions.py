"""Motions of the section as a rigid body, which need care at long wavelengths.

Their stiffness falls as k⁴, while the round-off in K₀ stays what it is. K₀ does no work on them,
so they are made unknowns of their own, and K₀ is left out of their rows.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack
from scipy.sparse.csgraph import connected_components

from cfsnb.fsm.models.model import Model, size, widths
from cfsnb.fsm.models.restraints import Indices, graph
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.solver.assembly import Assembly
from cfsnb.fsm.solver.layout import MAX_BAND
from cfsnb.units import InputError

_EPSILON = float(np.finfo(float).eps)


class Rigid(NamedTuple):
    motions: Floats  # (r, unknowns)
    products: Floats  # (5, r × unknowns): K₀, K₁, K₂, K₄ and G times the motions
    anchors: Indices  # (r,): the unknowns that the motions replace


class RoundOff(NamedTuple):
    """Roughly, the round-off in K₀ over the least stiffness against each kind of motion."""

    bending: float  # to be divided by k⁴
    twisting: float  # to be divided by k²
    distorting: float


def pieces(model: Model) -> Indices:
    """For each node, the number of the connected piece that it lies in."""
    strips, n = model.strips[model.thickness > 0], len(model.nodes)
    first, second = strips.T
    if (second == first + 1).all():  # one line of nodes, parted wherever a strip is missing
        starts_a_piece = np.ones(n, dtype=np.intp)
        starts_a_piece[second] = 0
        return np.asarray(starts_a_piece.cumsum() - 1)
    return np.asarray(connected_components(graph(strips, n), directed=False)[1], dtype=np.intp)


def round_off(assembly: Assembly, piece: Indices) -> RoundOff:
    """That of the worst piece."""
    model = assembly.model
    t, b = model.thickness, widths(model)
    Ex, Ey, _, _, G = model.materials.T
    EA, bt3 = Ey * t * b, b * t**3
    stretching = Ex * t / b * (1 + (t / b) ** 2)
    terms = np.array([EA, Ey * bt3 / 12, G * bt3 / 3, stretching, b])
    springs = sum(float((spring.rows**2).sum()) for spring in assembly.springs)
    owner, ratios = np.where(t > 0, piece[model.strips[:, 0]], -1), []
    for number in set(owner.tolist()) - {-1}:
        own = owner == number
        axial, plates, GJ, across, width = (terms @ own).tolist()
        # Each strip's EA is lumped at its two edges.
        weights = np.bincount(model.strips.ravel(), np.repeat(EA * own / 2, 2), len(piece))
        arms = model.nodes - weights @ model.nodes / axial
        (xx, xy), (_, yy) = (arms.T * weights @ arms).tolist()
        bending = max((xx + yy) / 2 - math.hypot((xx - yy) / 2, xy), 0) + plates
        twisting = GJ * axial / (xx + yy)
        distorting = float((Ex * t**3)[own].min()) / 12 / width**3
        noise = _EPSILON * (across + springs)
        # A strip so thin that t³ underflows has no stiffness to compare the noise with.
        ratios.append([noise / k if k else math.inf for k in (bending, twisting, distorting)])
    return RoundOff(*map(max, zip(*ratios, strict=True)))


def rigid(assembly: Assembly, piece: Indices) -> Rigid:
    """The rigid motions that the restraints allow."""
    model, count = assembly.model, len(assembly.terms)
    if 12 * len(piece) * (piece.max() + 1) * count**2 > MAX_BAND:
        raise InputError(
            f"{piece.max() + 1} separate pieces with {count} terms are past the limit for "
            "long lengths; use fewer pieces, terms or nodes",
            field="strips",
        )
    x, y = (model.nodes - model.nodes.mean(axis=0)).T / size(model)
    motions = np.zeros((len(x), 4, piece.max() + 1, 3))
    node = np.arange(len(x))
    motions[node, 0, piece, 0] = motions[node, 1, piece, 1] = 1
    motions[node, 0, piece, 2], motions[node, 1, piece, 2] = -y, x
    motions[node, 3, piece, 2] = 1 / size(model)
    motions = motions.reshape(4 * len(x), -1)
    if len(assembly.kept) < len(motions):
        misfit = assembly.T @ motions[assembly.kept] - motions
        misfit[3::4] *= size(model)
        motions = motions @ _null_space(misfit, 1e-11)
    # (freedoms, terms, r): each motion can follow each longitudinal term.
    motions = (motions[:, None, :, None] * np.eye(count)[:, None]).reshape(len(motions), count, -1)

    foundation = np.zeros_like(motions)
    if assembly.springs and motions.size:
        # A spring that stands well clear of the round-off holds a motion as a support does.
        extensions = [
            np.einsum("rma,amj->rj", s.rows, motions[s.freedoms]) for s in assembly.springs
        ]
        firm = 1e-6 * (model.materials[:, 0] * model.thickness).max() / size(model)
        allowed = _null_space(np.concatenate(extensions), np.sqrt(firm))
        motions = motions @ allowed
        foundation = np.zeros_like(motions)
        for s, extension in zip(assembly.springs, extensions, strict=True):
            if s.matrix == 0:
                force = np.einsum("rma,rj->amj", s.rows, extension @ allowed)
                np.add.at(foundation, s.freedoms, force)

    r = motions.shape[2]
    basis = np.ascontiguousarray(motions[assembly.kept].reshape(assembly.size, r).T)
    if not r:
        return Rigid(basis, np.zeros((5, 0)), np.zeros(0, dtype=np.intp))
    forces = np.zeros((5, r, assembly.size))
    forces[1:] = assembly.times(slice(1, None), basis)
    if assembly.springs:
        forces[0] = (assembly.T.T @ foundation.reshape(len(motions), -1)).reshape(-1, r).T
    pivots = lapack.dgeqp3(basis)[1]
    return Rigid(basis, forces.reshape(5, -1), pivots[:r] - 1)


def _null_space(rows: Floats, tolerance: float) -> Floats:
    columns = rows.shape[1]
    rows = np.concatenate([rows[rows.any(axis=1)], np.zeros((columns, columns))])
    _, singular, right = np.linalg.svd(rows, full_matrices=False)
    allowed: Floats = right[singular <= tolerance].T
    return allowed
