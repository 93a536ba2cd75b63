"""The lowest mode of one kind at a given length, past any lower ones of another kind."""

import math
from typing import NamedTuple

import numpy as np

from cfsnb.fsm.models.model import Model, size
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.modes.analysis import (
    MODES,
    Analysis,
    analysis_of,
    modes_of,
    not_global,
    past_global,
    shares_of,
)
from cfsnb.fsm.modes.decomposition import NoPureModes, decomposition
from cfsnb.fsm.modes.pure import PureModes
from cfsnb.fsm.modes.readings import ramp
from cfsnb.fsm.modes.work_ratio import node_areas, section_deformation
from cfsnb.fsm.solver.problem import LONGEST, checked
from cfsnb.fsm.solver.signature_curve import simply_supported
from cfsnb.fsm.solver.solution import Mode
from cfsnb.fsm.solver.threads import one_thread

#: The global share over which a mode comes to limit the global buckling load: in full from a half.
BECOMES_GLOBAL = 0.25, 0.5


class GlobalLimit(NamedTuple):
    """A load factor for global buckling, below beam theory's, and the mode that sets it."""

    load_factor: float
    """That of the mode if it is at least half global; nearer to beam theory's if it is less so."""
    mode: Mode
    """Its length is the member's, unless a shorter half-wave buckles sooner."""
    global_share: float


def global_limit(model: Model, length: float, beam_theory: float = math.inf) -> GlobalLimit | None:
    """The strips' limit on global buckling of a pinned member; None if not below beam theory.

    Beam theory keeps the section's shape. One with a flexible web, such as a sigma or a hat, bends
    and distorts together at a lower load. The result is continuous, and never rises with length.

    Parameters
    ----------
    model
        Under the stresses that the load factors multiply.
    length
        Between braces, in the model's units.
    beam_theory
        The load factor of the closed-form buckling load. Default: infinite.
    """
    analysis = analysis_of(model)
    (length,) = checked(analysis.model, min(length, LONGEST * size(model)), 1).tolist()
    least = beam_theory**-0.5  # all is in terms of slenderness, as in `readings`

    def limit(mode: Mode, share: float) -> GlobalLimit:
        rise = ramp(share, BECOMES_GLOBAL) * max(mode.load_factor**-0.5 - least, 0)
        return GlobalLimit((least + rise) ** -2 if rise else math.inf, mode, share)

    def limits(modes: list[Mode]) -> list[GlobalLimit]:
        return list(map(limit, modes, _global_shares(analysis, modes)))

    lowest = analysis.problem.solve(np.array([length]), near=analysis.curve).mode(0)
    (first,) = found = limits([lowest])
    if lowest.load_factor < beam_theory and first.global_share < BECOMES_GLOBAL[1]:
        found = limits(modes_of(analysis.problem.solve(np.array([length]), MODES, analysis.curve)))

    # A member can buckle in several half-waves, so a trough at a shorter length counts too.
    curve = analysis.curve
    rows = np.flatnonzero((curve.lengths > size(model)) & (curve.lengths < length))
    if (
        curve.load_factors[rows, 0] < min(beam_theory, *(each.load_factor for each in found))
    ).any():
        shorter = [*limits([curve.mode(row) for row in rows.tolist()]), first]
        best = min(range(len(shorter)), key=lambda i: shorter[i].load_factor)
        if best < len(rows):  # find its bottom, between the neighbours on the grid
            finer = curve.lengths[rows[best]] * np.geomspace(0.9, 1 / 0.9, 23)
            trough = analysis.problem.solve(finer[finer < length], near=curve)
            found += limits([trough.mode(row) for row in range(len(trough.lengths))])
    governing = min(found, key=lambda each: each.load_factor)
    return governing if governing.load_factor < beam_theory else None


def _global_shares(analysis: Analysis, modes: list[Mode]) -> list[float]:
    if not analysis.no_pure_modes:
        shares = sum(
            weight * np.array([each.global_ for each in shares_of(pure, modes)])
            for weight, pure in analysis.foldings
        )
        return list(np.asarray(shares).tolist())

    # A curved section has no pure modes: take the share of its mean rigid movement.
    def root_mean_square(shapes: Floats) -> Floats:
        return np.asarray(np.sqrt((shapes[..., :2] ** 2).sum(axis=2) @ node_areas(analysis.model)))

    shapes = np.array([mode.shape[0] for mode in modes])
    deformation = section_deformation(analysis.model, shapes)
    rigid, rest = root_mean_square(shapes - deformation), root_mean_square(deformation)
    return list((rigid / (rigid + rest)).tolist())


@one_thread()
def distortional_factor(model: Model, length: float, gross: Model | None = None) -> float:
    """The lowest load factor at a half-wavelength, past any global modes; infinite if none.

    Parameters
    ----------
    model
        Such as a section whose web is thinned for its holes.
    length
        The half-wavelength, in the model's units.
    gross
        A model with the same nodes that has been analysed, whose pure modes then serve to tell
        whether the lowest mode is global. It only saves time. Default: none.
    """
    problem, lengths = simply_supported(model), checked(model, length, 1)
    lowest = problem.solve(lengths).mode(0)
    if not model.thickness.all():  # each side of a hole moves as a whole, yet the section distorts
        return lowest.load_factor
    try:
        if (
            not_global(*shares_of(PureModes(decomposition(gross or model), model.stress), [lowest]))
            == 1
        ):
            return lowest.load_factor
        pure = PureModes(decomposition(model), model.stress)
    except NoPureModes:
        return lowest.load_factor
    found = past_global(pure, modes_of(problem.solve(lengths, MODES)))
    return found.load_factor if found else math.inf
