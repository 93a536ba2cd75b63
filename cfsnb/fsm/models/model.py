"""The finite strip model: plain floats in any consistent units, checked once when it is made."""

import copy
import dataclasses
import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cfsnb.fsm.models.fields import read_each, read_ends, read_lengths, read_pairs, read_terms, word
from cfsnb.fsm.models.parts import FREEDOMS, Constraint, Spring
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.units import InputError

MAX_NODES = 5000
#: A strip narrower than this, in sizes of the section, is two nodes meant to be one.
NARROWEST = 1e-5
#: In any units, sizes, moduli and stresses lie in this range; their products then cannot overflow.
MAGNITUDES = 1e-20, 1e20


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Model:
    """A prismatic thin-walled member, divided into strips, under a reference stress.

    All numbers are plain floats in any one consistent set of units. Nodes count from 0.

    Parameters
    ----------
    nodes
        (n, 2) coordinates x, y.
    strips
        (m, 2) indices of the nodes at the edges of each strip.
    thickness, materials
        One for all strips, or one each. A thickness of zero is a hole.
    stress
        The longitudinal reference stress, compression positive; one for all nodes, or one each.
    fixed
        (n, 4) true where x, y, z or the rotation is held along the whole length. Default: none.
    springs, constraints
        Any number of `Spring` and of `Constraint`. Default: none.
    ends
        "S-S" (the default), "C-C", "S-C", "C-F" or "C-G": simple, clamped, free, guided.
    terms
        The longitudinal terms; a number n means 1 to n. Default: 1.
    lengths
        Those to solve at when no others are named. Default: none.
    terms_by_length
        The terms for each of `lengths`, where they differ from `terms`.
    unapplied
        What the model's file asked for that the analysis does not do.
    numbers
        What messages call the nodes, where that is not their index.
    """

    nodes: Floats
    strips: NDArray[np.intp]
    thickness: Floats
    materials: Floats
    stress: Floats
    fixed: NDArray[np.bool_]
    springs: tuple[Spring, ...]
    constraints: tuple[Constraint, ...]
    ends: str
    terms: tuple[int, ...]
    lengths: Floats
    terms_by_length: tuple[tuple[int, ...], ...]
    unapplied: tuple[str, ...]
    numbers: tuple[int, ...]

    def __init__(
        self,
        nodes: ArrayLike,
        strips: ArrayLike,
        thickness: ArrayLike,
        materials: ArrayLike,
        stress: ArrayLike,
        *,
        fixed: ArrayLike = False,
        springs: Iterable[Spring] = (),
        constraints: Iterable[Constraint] = (),
        ends: str = "S-S",
        terms: int | Iterable[int] = 1,
        lengths: ArrayLike = (),
        terms_by_length: Iterable[int | Iterable[int]] = (),
        unapplied: Iterable[str] = (),
        numbers: Sequence[int] = (),
    ) -> None:
        points, pairs = (
            read_pairs(nodes, "nodes", "x, y"),
            read_pairs(strips, "strips", "two nodes"),
        )
        n, m = len(points), len(pairs)
        if n > MAX_NODES or m > 2 * MAX_NODES:
            raise InputError(
                f"{n} nodes and {m} strips are past the limit of {MAX_NODES} and "
                f"{2 * MAX_NODES}; use fewer strips",
                field="nodes",
            )
        missing = (pairs != np.round(pairs)) | (pairs < 0) | (pairs >= n)
        if missing.any():
            raise InputError(
                f"strip {np.argwhere(missing)[0, 0]} names node {pairs[missing][0]:g}, "
                f"which is missing; the nodes are 0 to {n - 1}",
                field="strips",
            )
        fields = {
            "nodes": points,
            "strips": pairs.astype(np.intp),
            "thickness": read_each(thickness, (m,), "thickness", "strip"),
            "materials": read_each(materials, (m, 5), "materials", "strip"),
            "stress": read_each(stress, (n,), "stress", "node"),
            "fixed": read_each(fixed, (n, 4), "fixed", "node") != 0,
            "springs": tuple(springs),
            "constraints": tuple(constraints),
            "ends": read_ends(ends),
            "terms": read_terms(terms),
            "lengths": read_lengths(lengths),
            "terms_by_length": tuple(map(read_terms, terms_by_length)),
            "unapplied": tuple(unapplied),
            "numbers": tuple(numbers),
        }
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
            object.__setattr__(self, name, value)
        if len(self.terms_by_length) not in (0, len(self.lengths)):
            raise InputError(
                f"give one set for each of {len(self.lengths)} lengths", field="terms_by_length"
            )
        if len(self.numbers) not in (0, n):
            raise InputError(f"give one for each of the {n} nodes", field="numbers")
        _check_values(self, "nodes", self.nodes, size(self))
        _check_values(self, "stress", self.stress, np.abs(self.stress).max() or 1)
        _check_widths(self)
        _check_thickness(self)
        _check_materials(self)
        _check_restraints(self)

    def replace(self, **changes: Any) -> Self:
        """A copy with other values for the named fields.

        Parameters
        ----------
        **changes
            Any of the arguments of `Model`.
        """
        if changes.keys() <= {"stress", "thickness"}:  # the rest needs no second look
            model = copy.copy(self)
            for name, value in changes.items():
                owner = "node" if name == "stress" else "strip"
                array = read_each(value, getattr(self, name).shape, name, owner)
                object.__setattr__(model, name, _read_only(array))
            _check_values(model, "stress", model.stress, np.abs(model.stress).max() or 1)
            if "thickness" in changes:
                _check_thickness(model)
            return model
        if changes.keys() & {"lengths", "terms"}:
            changes.setdefault("terms_by_length", ())
        return dataclasses.replace(self, **changes)

    @cached_property
    def _size(self) -> float:
        return math.dist(self.nodes.max(axis=0).tolist(), self.nodes.min(axis=0).tolist())

    @cached_property
    def _spans(self) -> Floats:
        start, end = self.nodes[self.strips.T]
        return _read_only(end - start)

    @cached_property
    def _widths(self) -> Floats:
        return _read_only(np.hypot(*self._spans.T))

    def __repr__(self) -> str:
        counts = {
            "node": len(self.nodes),
            "strip": len(self.strips),
            "fixed freedom": int(self.fixed.sum()),
            "spring": len(self.springs),
            "constraint": len(self.constraints),
            "term": len(self.terms),
        }
        parts = [f"{count} {name}{'s' * (count > 1)}" for name, count in counts.items() if count]
        notes = "".join(f"; not applied: {note}" for note in self.unapplied)
        return f"<Model: {', '.join(parts)}, ends {self.ends}{notes}>"


@dataclass(frozen=True)
class Keyed:
    """A model that a cache takes for any other with the same `key`, the fields that matter."""

    key: Hashable
    model: Model = dataclasses.field(compare=False)


def node_name(model: Model, node: int | np.integer[Any]) -> str:
    return f"node {model.numbers[node] if model.numbers else node}"


def size(model: Model) -> float:
    """The diagonal of the box round the section."""
    return model._size


def spans(model: Model) -> Floats:
    """(strips, 2): from each strip's first node to its second."""
    return model._spans


def widths(model: Model) -> Floats:
    return model._widths


def _read_only(array: Floats) -> Floats:
    array.flags.writeable = False
    return array


def _check_values(model: Model, field: str, values: Floats, magnitude: float) -> None:
    """`values` has a row for each node."""
    if not np.isfinite(values).all():
        place = tuple(np.argwhere(~np.isfinite(values))[0])
        raise InputError(
            f"{node_name(model, place[0])} has {word(values[place])}; give a finite number",
            field=field,
        )
    _check_magnitude(field, magnitude)


def _check_magnitude(field: str, value: float) -> None:
    if not MAGNITUDES[0] <= value <= MAGNITUDES[1]:
        raise InputError(
            f"{value:g} is too extreme to compute with; check its exponent", field=field
        )


def _refuse_strips(model: Model, field: str, faulty: Any, fault: str) -> None:
    """`faulty` is true or false for each strip."""
    if faulty.any():
        a, b = (node_name(model, node) for node in model.strips[np.argmax(faulty)])
        raise InputError(f"the strip from {a} to {b} {fault}", field=field)


def _check_widths(model: Model) -> None:
    narrow = widths(model) <= NARROWEST * size(model)
    _refuse_strips(model, "strips", narrow, "has zero length, or nearly; merge its nodes")


def _check_thickness(model: Model) -> None:
    t = model.thickness
    _refuse_strips(model, "thickness", ~np.isfinite(t), "has a thickness that is NaN or infinite")
    _refuse_strips(model, "thickness", t < 0, "has a negative thickness")
    if not (thickest := t.max()):
        raise InputError("every strip has zero thickness", field="thickness")
    _check_magnitude("thickness", thickest)


def _check_materials(model: Model) -> None:
    Ex, Ey, nu_x, nu_y, G = model.materials.T
    faults = (
        (~np.isfinite(model.materials).all(1), "has a NaN or infinite constant"),
        ((Ex <= 0) | (Ey <= 0) | (G <= 0), "needs positive Ex, Ey and G"),
        (
            (nu_x * nu_y >= 1) | (nu_x**2 * Ey >= Ex),
            "has Poisson's ratios too large for a stable material",
        ),
    )
    for faulty, fault in faults:
        _refuse_strips(model, "materials", faulty, fault)
    _check_magnitude("materials", Ey.max())


def _check_restraints(model: Model) -> None:
    def check_nodes(field: str, *nodes: int) -> None:
        for node in nodes:
            if not isinstance(node, int | np.integer) or not 0 <= node < len(model.nodes):
                raise InputError(
                    f"node {node} is missing; the nodes are 0 to {len(model.nodes) - 1}",
                    field=field,
                )

    extent = size(model)
    for spring in model.springs:
        check_nodes("springs", spring.node, spring.node if spring.to is None else spring.to)
        name = f"the spring at {node_name(model, spring.node)}"
        for k in spring.stiffness:
            if not 0 <= k < np.inf:
                raise InputError(
                    f"{name} has stiffness {word(k)}; give zero or more", field="springs"
                )
        # Past these, adding the spring to a matrix erases the section's own stiffness.
        most = model.materials[:, 0].max() * (1e16 if spring.to is None else 1e9)
        most *= 1 if spring.at is None else extent
        if max(*spring.stiffness[:3], spring.k_phi / extent**2) > most:
            raise InputError(
                f"{name} is too stiff to compute with; use `fixed` or a constraint", field="springs"
            )
        if spring.at is not None and not 0 <= spring.at <= 1:
            raise InputError(
                f"{name} is at {word(spring.at)} of the length; give 0 to 1", field="springs"
            )
        if spring.to == spring.node:
            raise InputError(f"{name} joins that node to itself", field="springs")
    for row in model.constraints:
        check_nodes("constraints", row.node, row.other)
        name = f"the equation for {node_name(model, row.node)}"
        for freedom in (row.freedom, row.other_freedom):
            if freedom not in FREEDOMS:
                raise InputError(
                    f"{name} names {freedom!r}; use one of {', '.join(FREEDOMS)}",
                    field="constraints",
                )
        if not np.isfinite(row.factor):
            raise InputError(
                f"{name} has the factor {word(row.factor)}; give a finite number",
                field="constraints",
            )
