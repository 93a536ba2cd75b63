"""Cholesky factors of K(k) − σG at many wavenumbers, stacked end to end in one band."""

import copy
from functools import cached_property
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray
from scipy.linalg import blas, lapack

from cfsnb.fsm.models.model import Model
from cfsnb.fsm.models.restraints import Indices
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.models.strip_matrices import GEOMETRIC, POWERS
from cfsnb.fsm.solver.assembly import Assembly
from cfsnb.fsm.solver.rigid_motions import Rigid, pieces, rigid, round_off


def patternless(size: int, seed: int = 0) -> Floats:
    """A vector to start an iteration from, in which no symmetry leaves a mode out."""
    return np.cos(np.arange(seed * size + 1.0, (seed + 1) * size + 1) ** 2)


class Pencil:
    """The eigenproblem K(k) x = μ G x of one model, where μ is k² times the load factor.

    A "pencil" is linear algebra's name for the family of matrices K − σG.
    """

    def __init__(self, model: Model, terms: tuple[int, ...]) -> None:
        self.assembly = assembly = Assembly(model, terms)
        self.size, self.width = assembly.size, assembly.width
        self.lower = assembly.band[:, :, assembly.width :].reshape(5, -1)
        self.pieces = pieces(model)
        self.round_off = round_off(assembly, self.pieces)
        start = self.geometric(patternless(self.size)[None] + 0.3)
        self.start = start / (np.linalg.norm(start) or 1)
        # Short waves buckle at little more than the k⁴ term of the most stressed plate.
        t, Ey = model.thickness, model.materials[:, 1]
        plates = model.stress[model.strips].max(axis=1)[t > 0] / (Ey * t * t)[t > 0]
        self.plate_bound = 1 / (12 * plates.max()) if plates.max() > 0 else 0.0

    @cached_property
    def rigid(self) -> Rigid:
        return rigid(self.assembly, self.pieces)

    def short(self, k: Floats, noise: float) -> int:
        """How many of the falling `k` can do without keeping the rigid motions apart."""
        bending, twisting, _ = self.round_off
        least = max((bending / noise) ** 0.25, (twisting / noise) ** 0.5)
        if k[-1] > least or not len(self.rigid.anchors):
            return len(k)
        return int(np.count_nonzero(k > least))

    def buckles(self) -> bool:
        """Whether the stress does positive work on any motion at all."""
        G = self.lower[GEOMETRIC].reshape(1, self.size, -1)
        floor = 1e-12 * np.abs(G).max()
        if G[0, :, 0].max() > floor:
            return True
        opposite = -G
        opposite[0, :, 0] += floor
        return bool(floor > 0 and _cholesky(opposite)[0][0])

    def geometric(self, x: Floats) -> Floats:
        """G times each row of x."""
        if len(x) == 1:  # quickest straight from the band
            band = self.lower[GEOMETRIC].reshape(self.size, -1).T
            product: Floats = blas.dsbmv(self.width, 1.0, band, x[0], lower=1)
            return product[None]
        G = self.assembly.G
        return x @ G if isinstance(G, np.ndarray) else np.ascontiguousarray((G @ x.T).T)

    def count_below(self, k: Floats, shift: Floats) -> Indices:
        """How many positive eigenvalues lie below the shift, at each wavenumber.

        This is the Sturm sequence check: by Sylvester's law of inertia, K − σG = L D Lᵀ has one
        negative pivot for each (Bathe, Finite Element Procedures, 1996, section 11.4.3). LAPACK
        has no such factor for a band, so Gauss elimination runs here on all wavenumbers together.
        """
        n, width = self.size, self.width
        weights = np.vstack([k ** POWERS[:, None], -shift])
        band = np.zeros((n + width + 1, 2 * width + 1, len(k)))
        np.matmul(self.assembly.band.reshape(5, -1).T, weights, band[:n].reshape(-1, len(k)))
        # Views of the square block of the matrix that starts at each entry of the diagonal.
        row, column, each = band.strides
        shape, strides = (n, width + 1, width + 1, len(k)), (row, row - column, column, each)
        with np.errstate(all="ignore"):  # a zero pivot spoils the count; the caller then retries
            for block in as_strided(band[:, width:], shape, strides):
                pivot_row = block[0, 1:]
                block[1:, 1:] -= (pivot_row / block[0, 0])[:, None] * pivot_row
        counts: Indices = np.count_nonzero(~(band[:n, width] > 0), axis=0)
        return counts


class Factor:
    """One factor for each of the falling wavenumbers `k`.

    From `short` on, round-off could exceed `noise`, so the rigid motions are kept apart. There
    the band holds the section at its anchors, and `border` adds the motions back: the inverse is
    that of the band plus borderᵀ border.
    """

    def __init__(self, pencil: Pencil, k: Floats, noise: float) -> None:
        self.pencil = pencil
        self.weights = np.empty((len(k), 5))
        self.weights[:, :4] = k[:, None] ** POWERS
        self.band = np.empty((len(k), pencil.size, pencil.width + 1))
        self.short = pencil.short(k, noise)
        r = len(pencil.rigid.anchors) if self.short < len(k) else 0
        self.border = np.empty((len(k) - self.short, r, pencil.size))

    def attempt(self, rows: Indices, shift: Floats) -> Indices:
        """Factor the given rows, in rising order, at their shifts. Returns those that failed."""
        self.weights[rows, 4] = -shift
        whole = len(rows) == len(self.band)
        band = self.band if whole else np.empty((len(rows), *self.band.shape[1:]))
        np.matmul(self.weights[rows], self.pencil.lower, out=band.reshape(len(rows), -1))
        short = int(rows.searchsorted(self.short))
        if short < len(rows):
            band[short:, self.pencil.rigid.anchors, 0] = 1e100
        failed, self.pivot = _cholesky(band)
        if short < len(rows):
            failed[short:] |= self._add_border(rows[short:], band[short:])
        if not whole:
            self.band[rows] = band
        return rows[failed]

    def solve(self, forces: Floats) -> Floats:
        """(K − σG)⁻¹ times each row of `forces`."""
        x = _substitute(self.band, forces.reshape(-1, 1)).reshape(forces.shape)
        if len(self.border):
            amounts = np.vecdot(self.border, forces[self.short :, None])
            x[self.short :] += (amounts[:, None] @ self.border)[:, 0]
        return x

    def take(self, keep: NDArray[np.bool_]) -> Self:
        """The factors of some of the wavenumbers."""
        part = copy.copy(self)
        part.weights, part.band = self.weights[keep], self.band[keep]
        part.border = self.border[keep[self.short :]]
        part.short = len(part.band) - len(part.border)
        return part

    def _add_border(self, rows: Indices, band: Floats) -> NDArray[np.bool_]:
        """Factor the Schur complement of the band: what stiffness the motions have left."""
        motions, products, _ = self.pencil.rigid
        r, n = motions.shape
        coupling = (self.weights[rows] @ products).reshape(-1, r, n)
        relaxed = _substitute(band, coupling.transpose(1, 0, 2).reshape(r, -1).T)
        shapes = motions - relaxed.T.reshape(r, -1, n).transpose(1, 0, 2)
        stiffness, axes = np.linalg.eigh(shapes @ coupling.transpose(0, 2, 1))
        failed: NDArray[np.bool_] = stiffness[:, 0] <= 0
        stiffness[failed] = 1
        axes /= np.sqrt(stiffness)[:, None]
        self.border[rows - self.short] = axes.transpose(0, 2, 1) @ shapes
        return failed


def _cholesky(band: Floats) -> tuple[NDArray[np.bool_], int]:
    """Factor a stack in place. Returns which matrices failed, and the last failing pivot."""
    count, n, width = band.shape
    failed, start, pivot = np.zeros(count, dtype=bool), 0, 0
    while start < count:
        rest = band[start:].reshape(-1, width).T
        info = lapack.dpbtrf(rest, lower=1, overwrite_ab=1)[1]
        if not info:
            break
        # LAPACK stops at a matrix that has no factor: put an identity there, and go on after it.
        start, pivot = divmod(start * n + info - 1, n)
        failed[start] = True
        band[start], band[start, :, 0] = 0, 1
        start += 1
    return failed, pivot


def _substitute(band: Floats, forces: Floats) -> Floats:
    x: Floats = lapack.dpbtrs(band.reshape(-1, band.shape[2]).T, forces, lower=1)[0]
    return x
