"""The cross-section of a member, from a `Section` or a CUFSM file, and the loads on it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from cfsnb import fsm
from cfsnb.calc import File
from cfsnb.design._plates import inferred_plates
from cfsnb.fsm import Floats
from cfsnb.sections import Centreline, Section, forms
from cfsnb.sections.plates import Plates, named_plates
from cfsnb.units import InputError

E, G, MU = 29500.0, 11300.0, 0.3
"""The moduli of steel in ksi, and Poisson's ratio, as every edition of AISI S100 gives them."""

# A modulus further than this from steel's means that a file's units were misstated: the nearest
# wrong choice of units is out by a factor of 1.45.
_MODULUS_TOLERANCE = 0.1


class Load(NamedTuple):
    """Compression, or a moment that compresses the side to which the unit vector `towards` points.

    A `restrained` member bends about the moment's own axis, whatever Ixy is.
    """

    towards: tuple[float, float] | None = None
    restrained: bool = True

    def gradient(self, line: Centreline) -> Floats:
        """How the stress of a unit moment changes with x and y."""
        assert self.towards
        return fsm.stress_gradient(_area_moments(line)[2], *self.towards, self.restrained)

    def unit_stress(self, line: Centreline, points: Floats) -> Floats:
        """At these points, under a unit force or moment; compression is positive."""
        centroid, area, inertia = _area_moments(line)
        if self.towards is None:
            return np.full(len(points), 1 / area)
        gradient = fsm.stress_gradient(inertia, *self.towards, self.restrained)
        return np.asarray((points - centroid) @ gradient)

    def moduli(self, line: Centreline) -> tuple[float, float]:
        """The section moduli to the extreme fibres in compression and in tension."""
        return _moduli(self, line)

    def at_yield(self, line: Centreline, Fy: float) -> Floats:
        """Nodal stresses when the first fibre yields."""
        if self.towards is None:
            return np.full(len(line.nodes), Fy)
        return Fy * min(self.moduli(line)) * self.unit_stress(line, line.nodes)


_area_moments = lru_cache(maxsize=16)(fsm.area_moments)


@lru_cache(maxsize=2048)
def _moduli(load: Load, line: Centreline) -> tuple[float, float]:
    stresses = load.unit_stress(line, line.faces[line.thickness > 0])
    return float(1 / stresses.max()), float(-1 / stresses.min())


@dataclass(frozen=True, eq=False)
class Shape:
    """A `section`, or else the model from a file. Made by `shape_of` and `shape_of_file`."""

    section: Section | None
    from_file: fsm.Model | None = None
    E: float = E
    G: float = G
    recognised: bool = False
    """Whether this is a path whose parts were named, because it is a C or a Z."""

    @cached_property
    def line(self) -> Centreline:
        """The strips."""
        if self.section:
            return self.section.centreline()
        return Centreline(self.model.nodes, self.model.strips, self.model.thickness)

    @cached_property
    def fine(self) -> Centreline:
        """The outline with true arcs, for its properties."""
        return self.section.fine if self.section else self.line

    @cached_property
    def model(self) -> fsm.Model:
        return self.from_file or fsm.model(self.line, E=self.E, nu=MU)

    @cached_property
    def plates(self) -> Plates:
        if self.section and (self.recognised or self.section.shape != "path"):
            return named_plates(self.section)
        return inferred_plates(self.model)

    @property
    def kind(self) -> str:
        """The name of its shape function. A C or a Z drawn as a path has that of its twin."""
        if self.recognised and self.form == "C":
            return "lipped_c" if self.plates.lips else "plain_c"
        if self.recognised:
            return "lipped_z" if self.plates.lips else "plain_z"
        return self.section.shape if self.section else "model"

    @cached_property
    def diameter(self) -> float | None:
        """The outside diameter of a cylinder; None for any other section."""
        return forms.cylinder_diameter(self.fine)

    @property
    def form(self) -> forms.Form:
        return "other" if self.diameter else forms.form(self.plates)

    @property
    def is_simple_c_or_z(self) -> bool:
        """One flat web and two flat flanges, with simple lips or none."""
        return self.form in ("C", "Z") and len(self.plates.plates) <= 5

    @property
    def spine(self) -> forms.Spine | None:
        return None if self.diameter else forms.spine(self.plates)


@lru_cache(maxsize=512)
def shape_of(section: Section, E: float = E) -> Shape:
    """The same section always gives the same shape, by which buckling values are cached."""
    shape = Shape(section, E=E)
    if section.shape != "path" or shape.diameter:
        return shape
    named = forms.with_named_parts(section, shape.plates)
    return Shape(named, E=E, recognised=True) if named else shape


@lru_cache(maxsize=8)
def shape_of_file(file: File, units: str) -> Shape:
    """The geometry, steel and restraints of a CUFSM file whose numbers are in `units`."""
    try:
        model = fsm.read_cufsm(file.data, units).replace(ends="S-S", terms=1, lengths=())
        steel = model.materials[model.thickness > 0]
        moduli, shear_moduli = steel[:, 1], steel[:, 4]
        shape = Shape(None, model, float(moduli.min()), float(shear_moduli.min()))
        shape.line.properties  # noqa: B018 (refuses a section in pieces)
    except InputError as error:
        raise InputError(f"{file.name}: {error.problem}", field="model") from None
    if np.abs(moduli / E - 1).max() > _MODULUS_TOLERANCE:
        worst = moduli[np.abs(moduli - E).argmax()]
        raise InputError(
            f"in {units}, {file.name} has E = {worst:.4g} ksi, and steel has "
            f"{E:g} ksi; check the units and the file's materials",
            field="model_units",
        )
    return shape
