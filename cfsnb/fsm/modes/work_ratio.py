"""Glauz's three measures of a buckling mode: L/rc, the rotation statistic and the work ratio."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from cfsnb.fsm.models.model import Model, widths
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.models.strip_matrices import POWERS, strip_freedoms, strip_matrices
from cfsnb.fsm.solver.solution import Mode, Solution
from cfsnb.units import InputError

#: The paper's thresholds of the work ratio: global below the first, local above the second.
THRESHOLDS = 1.0, 16.0
Mean = Literal["area", "nodes"]


@dataclass(frozen=True, eq=False)
class WorkRatios:
    """The measures of Glauz's paper for the lowest mode, one entry for each half-wavelength."""

    half_wavelengths: Floats
    slenderness: Floats
    """L/rc, where rc is the polar radius of gyration about the centroid."""
    rotation_statistic: Floats
    """s of Eq. 1. As the paper says, it depends on the mesh."""
    section_work: Floats
    """Ws of Eq. 8, for the mode as it is scaled."""
    axial_work: Floats
    """Wa of Eq. 9."""
    ratios: Floats
    """λw of Eq. 14; infinite for a mode that does not warp at all."""

    @property
    def labels(self) -> tuple[str, ...]:
        """Global, distortional or local, by the thresholds 1 and 16."""
        return tuple(label(ratio) for ratio in self.ratios)


def label(ratio: float) -> str:
    low, high = THRESHOLDS
    return "global" if ratio < low else "local" if ratio > high else "distortional"


def work_ratios(found: Solution | Mode, mean: Mean = "area") -> WorkRatios:
    """The work ratio and its companions along a signature curve, or for one mode.

    Parameters
    ----------
    found
        What `signature` returned, or one `Mode` of it.
    mean
        How the mean displacements are taken, which the paper does not say. With "area" (the
        default) each node counts for its share of the area, which makes λw converge with the mesh;
        "nodes" counts them equally.
    """
    if mean not in ("area", "nodes"):
        raise InputError(f"{mean!r} is not 'area' or 'nodes'", field="mean")
    if found.model.ends != "S-S" or found.terms != (1,):
        raise InputError(
            "the work ratio is for one simple half-wave; use signature()", field="found"
        )
    if isinstance(found, Mode):
        return _measures(found.model, np.array([found.half_wavelength]), found.shape, mean)
    return _measures(found.model, found.lengths, found.shapes[:, 0, 0], mean)


def node_areas(model: Model) -> Floats:
    """Each node's share of the area: half of every strip that meets it."""
    halves = np.repeat(widths(model) * model.thickness / 2, 2)
    return np.asarray(np.bincount(model.strips.ravel(), halves, len(model.nodes)), dtype=float)


def section_deformation(model: Model, shapes: Floats, mean: Mean = "area") -> Floats:
    """Eqs. 4 to 7: shapes (..., nodes, 4) less their warping and their mean rigid movement."""
    areas = node_areas(model)
    weights = areas if mean == "area" else np.ones(len(areas))
    X, Y = (model.nodes - areas @ model.nodes / areas.sum()).T
    means = (weights @ shapes / weights.sum())[..., None, :]
    deformation = (shapes - means) * [1, 1, 0, 1]
    deformation[..., 0] += Y * means[..., 3]
    deformation[..., 1] -= X * means[..., 3]
    return np.asarray(deformation)


def works(
    model: Model, lengths: Floats, shapes: Floats, mean: Mean = "area"
) -> tuple[Floats, Floats, Floats]:
    """Ws, Wa and λw of shapes (lengths, nodes, 4). The stiffness is the strips', not springs'."""
    matrices = strip_matrices(model)[:, :4, 0, 0]
    both = np.concatenate([section_deformation(model, shapes, mean), shapes * [0, 0, 1, 0]])
    each = both.reshape(len(both), -1).T[strip_freedoms(model)][:, None]
    by_power = ((matrices @ each) * each).sum(axis=(0, 2)).reshape(4, 2, -1)
    total = (by_power * (np.pi / lengths) ** POWERS[:, None, None]).sum(axis=0)
    Ws, Wa = np.maximum(total, 0) * lengths / 4
    return Ws, Wa, np.sqrt(np.divide(Ws, Wa, out=np.full(len(Ws), np.inf), where=Wa > 1e-20 * Ws))


def _measures(model: Model, lengths: Floats, shapes: Floats, mean: Mean) -> WorkRatios:
    Ws, Wa, ratios = works(model, lengths, shapes, mean)
    b, areas = widths(model), node_areas(model)
    arms = model.nodes - areas @ model.nodes / areas.sum()
    # Lumping a strip at its edges overstates its own polar inertia by b³t/6.
    polar = areas @ (arms**2).sum(axis=1) - model.thickness @ b**3 / 6
    moved = np.hypot(shapes[..., 0], shapes[..., 1]).sum(axis=1) / b.sum()
    spread = shapes[..., 3].std(axis=1)
    statistic = np.divide(spread, moved, out=np.full(len(Ws), np.inf), where=moved > 0)
    return WorkRatios(lengths, lengths / np.sqrt(polar / areas.sum()), statistic, Ws, Wa, ratios)
