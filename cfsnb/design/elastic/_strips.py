"""Local and distortional buckling by finite strips. Load factors multiply first yield.

Each analysis is cached, so that every check of a member shares it.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cfsnb import fsm
from cfsnb.design._holes import Holes
from cfsnb.design._shape import MU, Load, Shape
from cfsnb.sections import Centreline

_cached = lru_cache(maxsize=1024)
# A lip that carries less of the yield stress than this is near the neutral axis, and cannot drive
# distortional buckling.
_COMPRESSED_LIP = 0.5


class Reading(NamedTuple):
    """A load factor, with the model and the half-wavelength that give it."""

    about: str
    model: fsm.Model
    length: float
    load_factor: float


def critical(
    shape: Shape,
    load: Load,
    Fy: float,
    k_phi: float = 0.0,
    local_at: float | None = None,
    distortional_at: float | None = None,
) -> fsm.Critical:
    """The gross section's analysis, with a spring of `k_phi` on each compressed flange."""
    return _critical(shape, load, float(Fy), float(k_phi), local_at, distortional_at)


@_cached
def _critical(
    shape: Shape,
    load: Load,
    Fy: float,
    k_phi: float,
    local_at: float | None,
    distortional_at: float | None,
) -> fsm.Critical:
    model = stressed(shape, load, Fy)
    if k_phi:
        springs = fsm.flange_springs(shape.line, model.stress, k_phi)
        model = model.replace(springs=(*model.springs, *springs))
    return fsm.critical(model, local_at=local_at, distortional_at=distortional_at)


@_cached
def stressed(shape: Shape, load: Load, Fy: float) -> fsm.Model:
    """The gross section at first yield."""
    return shape.model.replace(stress=load.at_yield(shape.line, Fy))


@_cached
def global_limit(
    shape: Shape, load: Load, Fy: float, length: float, beam_theory: float
) -> fsm.GlobalLimit | None:
    """The mostly global mode of a pinned member, if its load factor is below `beam_theory`'s."""
    return fsm.global_limit(stressed(shape, load, Fy), length, beam_theory)


def _factor(model: fsm.Model, length: float) -> float:
    return float(fsm.solve(model, [length]).load_factors[0, 0])


@_cached
def _net_section(shape: Shape, holes: Holes) -> fsm.Model:
    return fsm.model(holes.line, E=shape.E, nu=MU)


def _net_model(shape: Shape, holes: Holes, load: Load, Fy: float) -> fsm.Model:
    return _net_section(shape, holes).replace(stress=load.at_yield(holes.line, Fy))


@_cached
def local_at_a_hole(shape: Shape, holes: Holes, load: Load, Fy: float) -> Reading:
    """The net section's least load factor in a half-wave that fits a hole."""
    model = _net_model(shape, holes, load, Fy)
    shortest = min(holes.length / 2, fsm.size(model) / 20)
    count = 2 + round(8 * math.log10(holes.length / shortest))
    curve = fsm.signature(model, np.geomspace(shortest, holes.length, count))
    modes = (*curve.minima, curve.mode(0), curve.mode(count - 1))
    factor, length = min((mode.load_factor, mode.length) for mode in modes)
    return Reading("net section", model, length, factor)


@_cached
def net_section_at(shape: Shape, holes: Holes, load: Load, Fy: float, length: float) -> Reading:
    """The net section's load factor at one half-wavelength."""
    model = _net_model(shape, holes, load, Fy)
    return Reading("net section, for distortion", model, length, _factor(model, length))


def _thinned(shape: Shape, load: Load, Fy: float, gross: fsm.Model, tr: float) -> fsm.Model:
    """The thinned section carries the whole of the gross section's load, at a higher stress."""
    line, fine = shape.line, shape.fine
    yielding = Fy * (min(load.moduli(fine)) if load.towards else fine.properties.A)
    web = np.array(line.parts) == "web"
    thin = Centreline(line.nodes, line.strips, np.where(web, tr, line.thickness))
    stress = yielding * load.unit_stress(thin, thin.nodes)
    return gross.replace(thickness=thin.thickness, stress=stress)


@_cached
def thinned_web(shape: Shape, load: Load, Fy: float, gross: fsm.CriticalMode, tr: float) -> Reading:
    """The load factor at the `gross` mode's half-wavelength, with the web thinned to `tr`."""
    model = _thinned(shape, load, Fy, gross.mode.model, tr)
    factor = fsm.distortional_factor(model, gross.half_wavelength, gross=gross.mode.model)
    factor = min(factor, gross.load_factor)
    return Reading("thinned web", model, gross.half_wavelength, factor)


@_cached
def thinned_web_minimum(
    shape: Shape, load: Load, Fy: float, gross: fsm.CriticalMode, tr: float
) -> Reading:
    """The distortional load factor with the web thinned to `tr`, at its own half-wavelength."""
    model = _thinned(shape, load, Fy, gross.mode.model, tr)
    if mode := fsm.critical(model).distortional:
        return Reading("thinned web", model, mode.half_wavelength, mode.load_factor)
    return thinned_web(shape, load, Fy, gross, tr)


@_cached
def between_restraints(analysis: fsm.Critical, Lm: float) -> float:
    """The distortional load factor where restraints are closer than its half-wavelength.

    The distortional branch only rises as the half-wave shortens from its minimum, and the
    signature curve never lies above it. So the highest point between the two lengths is safe.
    """
    curve, mode = analysis.curve, analysis.distortional
    assert mode
    between = (curve.lengths > Lm) & (curve.lengths < mode.half_wavelength)
    at_Lm = _factor(curve.model, max(Lm, curve.lengths[0]))
    return float(max(mode.load_factor, at_Lm, *curve.load_factors[between, 0]))


@_cached
def compresses_a_lip(shape: Shape, load: Load) -> bool:
    """Whether a distortional mode is to be expected under this load."""
    plates = shape.plates
    if load.towards is None or not plates.lips:
        return bool(plates.lips)
    corners = [plates.corners[k] for lip, _ in plates.lips for k in lip.ends]
    points = np.column_stack([np.real(corners), np.imag(corners)])
    share = load.unit_stress(shape.line, points) * min(load.moduli(shape.line))
    return bool(share.max() > _COMPRESSED_LIP)


@lru_cache(maxsize=64)
def shear_signature(shape: Shape) -> fsm.ShearSignature:
    """Buckling of the whole section under the shear flow VQ/I."""
    return fsm.shear(shape.model, "beam")
