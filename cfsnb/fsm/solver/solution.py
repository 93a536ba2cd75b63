"""What an analysis returns."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from cfsnb.fsm.models.model import Model
from cfsnb.fsm.models.shape_functions import Floats, across, along
from cfsnb.fsm.models.strip_matrices import frames
from cfsnb.units import InputError


class Mode(NamedTuple):
    """One buckled shape: `shape` is (terms, nodes, 4), amplitudes of x, y, z and rotation."""

    model: Model
    length: float
    load_factor: float
    terms: tuple[int, ...]
    shape: Floats

    @property
    def half_wavelength(self) -> float:
        """The length, by its name on a signature curve."""
        return self.length

    def displacements(self, across_strips: ArrayLike, along_member: ArrayLike) -> Floats:
        """(along, strips, across, 3): x, y and z at any points of every strip.

        Parameters
        ----------
        across_strips, along_member
            Fractions of each strip's width, and of the length.
        """
        xi, z = np.atleast_1d(across_strips), np.atleast_1d(along_member)
        turn = frames(self.model)[1]
        nodal = self.shape[:, self.model.strips].reshape(len(self.terms), -1, 8)
        own = np.einsum("sab,msb->msa", turn, nodal)
        wave = along(self.model.ends, self.terms, z)
        slope = along(self.model.ends, self.terms, z, 1) / np.array(self.terms)
        local = [
            np.tensordot(function, own @ across(field, xi).T, 1)
            for field, function in (("u", wave), ("w", wave), ("v", slope))
        ]
        moved: Floats = np.stack(local, axis=-1) @ turn[:, :3, :3]
        return moved

    def __repr__(self) -> str:
        return f"<Mode: load factor {self.load_factor:.4g} at length {self.length:.4g}>"


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """Load factors (lengths, modes), lowest first, and shapes (lengths, modes, terms, nodes, 4).

    Each shape's largest translation is +1. Where a model has fewer modes than were asked for, the
    rest have an infinite load factor and a shape of zeros.
    """

    model: Model
    lengths: Floats
    load_factors: Floats
    terms: tuple[int, ...]
    shapes: Floats

    def __post_init__(self) -> None:
        for array in (self.lengths, self.load_factors, self.shapes):
            array.flags.writeable = False

    def mode(self, index: int = 0, number: int = 1) -> Mode:
        """One of the modes.

        Parameters
        ----------
        index
            Which of `lengths`, counted from 0. Default: the first.
        number
            Which mode, counted from 1. Default: the lowest.
        """
        factors = self.load_factors[index].tolist()
        found = sum(map(math.isfinite, factors))
        if not 1 <= number <= found:
            raise InputError(f"{number} is not among the {found} found; count from 1", field="mode")
        factor, shape = factors[number - 1], self.shapes[index, number - 1]
        return Mode(self.model, float(self.lengths[index]), factor, self.terms, shape)

    def __repr__(self) -> str:
        lengths, modes = self.load_factors.shape
        return f"<Solution: {lengths} × {modes} load factors, least {self.load_factors.min():.4g}>"


@dataclass(frozen=True, eq=False, repr=False)
class Signature(Solution):
    """A signature curve: one half-wave between simple supports, with its minima, shortest first."""

    minima: tuple[Mode, ...]

    def __repr__(self) -> str:
        minima = ", ".join(f"{m.load_factor:.4g} at {m.length:.4g}" for m in self.minima)
        return f"<Signature: {len(self.lengths)} half-wavelengths; minima: {minima or 'none'}>"
