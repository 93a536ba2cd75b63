"""From a section and a load to a model."""

from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from cfsnb import sections
from cfsnb.fsm.models.model import MAGNITUDES, Model
from cfsnb.fsm.models.parts import Material, Spring
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.sections import Centreline
from cfsnb.units import InputError, base, read

LOADS = ("P", "Mx", "-Mx", "My", "-My")
#: What is taken where nothing is said, in ksi where there is a unit.
DEFAULT_FY, DEFAULT_E, DEFAULT_NU = 50.0, 29500.0, 0.3
#: A bare k_phi in this range is a sheathing's in lbf, but all but rigid in kip, so it needs a unit.
AMBIGUOUS_K_PHI = 10, 10_000


class NoCompressedFlange(InputError):
    """A rotational restraint was given, but the load compresses no flange for it to hold."""


def model(
    section: Any,
    load: str = "P",
    *,
    Fy: Any = None,
    E: Any = DEFAULT_E,
    nu: float = DEFAULT_NU,
    restrained: bool = True,
    k_phi: Any = 0.0,
    ends: str = "S-S",
    terms: int | Iterable[int] = 1,
) -> Model:
    """A model in kip and inch, stressed to first yield at the outer face.

    Parameters
    ----------
    section
        A designation, a mapping, a `Section`, or a `Centreline` in inches.
    load
        "P" (the default); "Mx", which compresses the top; "My", which compresses the right;
        "-Mx" or "-My".
    Fy
        The yield stress: a quantity, or a number in ksi. Default: the designation's, or 50 ksi.
    E, nu
        The elastic modulus, as for Fy, and Poisson's ratio. Default: 29,500 ksi and 0.3.
    restrained
        Whether it bends about the axis named, as a braced member does, whatever Ixy is.
        Default: True.
    k_phi
        Rotational stiffness per unit length, at mid-width of each compressed flange: a quantity
        such as "95.7 lbf", or a number up to 10 in kip·in/in/rad. Default: 0.
    ends, terms
        As for `Model`. Default: one half-wave between simple supports.

    Examples
    --------
    >>> model("800S200-54", "Mx", Fy="345 MPa", k_phi="95.7 lbf")
    <Model: 37 nodes, 36 strips, 1 spring, 1 term, ends S-S>
    """
    if load not in LOADS:
        raise InputError(f"{load!r} is not one of {', '.join(LOADS)}", field="load")
    if not isinstance(section, Model | Centreline):
        section = sections.section(section)
    Fy, E = steel(section, Fy, E)
    k_phi = _rotational_stiffness(k_phi)
    line = centreline(section)
    if load == "P":
        stresses = np.full(len(line.nodes), Fy)
    else:
        sense, about_x = -1.0 if load[0] == "-" else 1.0, load.endswith("x")
        centroid, _, inertia = area_moments(line)
        gradient = stress_gradient(inertia, sense * (not about_x), sense * about_x, restrained)
        extreme = np.abs((line.faces[line.thickness > 0] - centroid) @ gradient).max()
        stresses = (line.nodes - centroid) @ gradient * (Fy / extreme)
    return Model(
        line.nodes,
        line.strips,
        line.thickness,
        Material.isotropic(E, nu),
        stresses,
        springs=flange_springs(line, stresses, k_phi) if k_phi else (),
        ends=ends,
        terms=terms,
    )


def as_model(section: Any, load: str | None = None, **options: Any) -> Model:
    """A Model as it is, or the one that `model` makes of anything else."""
    if not isinstance(section, Model):
        return model(section, load or "P", **options)
    if load or options:
        name = "load" if load else next(iter(options))
        raise InputError("a Model carries its own stresses and springs; leave it out", field=name)
    return section


def steel(section: Any, Fy: Any, E: Any) -> tuple[float, float]:
    """Fy and E in ksi. A designation may name the grade."""
    named = section.implies.get("Fy") if isinstance(section, sections.Section) else None
    default = DEFAULT_FY if named is None else plain(named, "ksi", "Fy")
    Fy, E = default if Fy is None else plain(Fy, "ksi", "Fy"), plain(E, "ksi", "E")
    for field, value in (("Fy", Fy), ("E", E)):
        if not 0 < value < np.inf:
            raise InputError(f"{value:g} ksi is not positive and finite", field=field)
        if not MAGNITUDES[0] <= value <= MAGNITUDES[1]:
            raise InputError(f"{value:g} ksi is too extreme; check its exponent", field=field)
    if named is not None and abs(Fy / default - 1) > 0.01:  # 345 MPa is 50 ksi
        raise InputError(f"{section.name} names another grade; leave one out", field="Fy")
    return Fy, E


def _rotational_stiffness(k_phi: Any) -> float:
    if isinstance(k_phi, Real) and AMBIGUOUS_K_PHI[0] < float(k_phi) < AMBIGUOUS_K_PHI[1]:
        raise InputError(
            f"a bare number is in kip, and {k_phi:g} kip is all but rigid; "
            f'write "{k_phi:g} lbf" or "{k_phi:g} kip"',
            field="k_phi",
        )
    stiffness = plain(k_phi, "kip", "k_phi")
    if not 0 <= stiffness < np.inf:
        raise InputError(f"{stiffness:g} is not a stiffness; give zero or more", field="k_phi")
    return stiffness


def stress(
    section: Any,
    *,
    P: Any = 0.0,
    Mx: Any = 0.0,
    My: Any = 0.0,
    B: Any = 0.0,
    restrained: bool = True,
) -> Floats:
    """The stress at each node, compression positive, under any sum of actions.

    Plain numbers are in the units of a Model or Centreline; quantities are turned to kip and inch.

    Parameters
    ----------
    section
        As for `model`, or a `Model`.
    P, Mx, My
        A force that compresses, and moments that compress the top and the right. Default: 0.
    B
        A bimoment, which compresses where the warping function is positive. Default: 0.
    restrained
        Whether each moment bends the member about its own axis only. Default: True.
    """
    line = centreline(section)
    P, B = plain(P, "kip", "P"), plain(B, "kip*in^2", "B")
    Mx, My = plain(Mx, "kip*in", "Mx"), plain(My, "kip*in", "My")
    centroid, area, inertia = area_moments(line)
    total: Floats = P / area + (line.nodes - centroid) @ stress_gradient(
        inertia, My, Mx, restrained
    )
    if B:
        if not line.properties.Cw:
            raise InputError(
                "this section does not warp (Cw = 0), so it carries no bimoment", field="B"
            )
        total += B * line.properties.warping / line.properties.Cw
    return total


def plain(value: Any, unit: str, field: str) -> float:
    """A bare number as it is, or a quantity in kip and inch."""
    if isinstance(value, Real):
        if np.isnan(float(value)):
            raise InputError("NaN is not a number; give one", field=field)
        return float(value)
    return float(base(read(value, unit, field=field)))


def centreline(section: Any) -> Centreline:
    """The strips of a Model, a Centreline, or whatever `sections.section` reads."""
    if isinstance(section, Model):
        return Centreline(section.nodes, section.strips, section.thickness)
    if isinstance(section, Centreline):
        return section
    made = sections.section(section)
    if made.implies.keys() & {"holes", "count"}:
        raise InputError(
            f"strips model one member without holes, which {made.name} is not; "
            f"give {made.plain.name}, or use the calculation `member`",
            field="section",
        )
    return made.centreline()


def area_moments(line: Centreline) -> tuple[Floats, float, Floats]:
    """Centroid, area and [[Iy, Ixy], [Ixy, Ix]]; a section in pieces is taken to act as one."""
    areas = line.widths * line.thickness
    start, end = line.nodes.take(line.strips.T, axis=0)
    area, middle, span = float(areas.sum()), (start + end) / 2, end - start
    centroid = areas @ middle / area
    middle -= centroid
    return centroid, area, middle.T * areas @ middle + span.T * areas @ span / 12


def stress_gradient(inertia: Floats, My: float, Mx: float, restrained: bool) -> Floats:
    """How the stress changes with x and with y."""
    (Iy, _), (_, Ix) = inertia.tolist()
    floor = 1e-10 * (Ix + Iy)
    if restrained and min(Ix, Iy) >= floor:
        return np.array([My / Iy, Mx / Ix])
    moments = np.array([My, Mx])
    stiffness, axes = (np.diag(inertia), np.eye(2)) if restrained else np.linalg.eigh(inertia)
    moments = moments @ axes
    if (np.abs(moments[stiffness < floor]) > 1e-9 * np.abs(moments).max()).any():
        raise InputError(
            "a flat plate has no lever arm for that moment; bend it in its plane", field="load"
        )
    return np.asarray(axes @ (moments / np.maximum(stiffness, floor)))


def flange_springs(line: Centreline, stresses: Floats, k_phi: float) -> list[Spring]:
    """A rotational spring at mid-width of each compressed flange.

    Where no node lies there, the two beside it share the spring. Raises NoCompressedFlange.
    """
    flanges: list[list[int]] = []
    for (first, second), part in zip(line.strips.tolist(), line.parts, strict=False):
        if part == "flange":
            if not flanges or flanges[-1][-1] != first:
                flanges.append([first])
            flanges[-1].append(second)
    springs = []
    for flange in flanges:
        reach = np.hypot(*(line.nodes[flange] - line.nodes[flange[0]]).T)
        place = round(float(np.interp(reach[-1] / 2, reach, np.arange(len(flange)))), 9)
        shares = np.maximum(1 - np.abs(np.arange(len(flange)) - place), 0)
        if shares @ stresses[flange] > 1e-9 * np.abs(stresses).max():
            springs += [
                Spring(node, k_phi=k_phi * share)
                for node, share in zip(flange, shares.tolist(), strict=True)
                if share
            ]
    if not springs:
        raise NoCompressedFlange(
            "no flange of this section is in compression under this load; leave it out, "
            "or place a Spring with model.replace(springs=...)",
            field="k_phi",
        )
    return springs
