"""Several modes at many wavenumbers at once, with a count to show that none is missed.

This is shift-invert Lanczos with full reorthogonalization (Ericsson and Ruhe, Mathematics of
Computation 35, 1980). With σ under the lowest eigenvalue, the largest θ = 1/(μ − σ) of
(K − σG)⁻¹ G converge first. Lanczos can pass over one of a pair of equal modes, so a wavenumber is
finished only when a Sturm count finds no more eigenvalues below the last than Lanczos has.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.solver.assembly import too_extreme
from cfsnb.fsm.solver.factor import Factor, Pencil, patternless
from cfsnb.fsm.solver.lowest import NOISE

_SHIFT = 0.9  # of the lowest eigenvalue
_TOGETHER = 300_000  # entries of the modes sought at once, which bounds the memory
_RESIDUAL = 1e-6  # a bound on the relative error of an eigenvalue, which is nearer its square
_COUNT_MARGIN = 1e-5  # the count is made this far below the last eigenvalue, clear of round-off
_NO_MODE = 1e-14  # a θ this small beside the largest is zero: the stress does no work there


def higher(pencil: Pencil, k: Floats, first: Floats, count: int) -> tuple[Floats, Floats]:
    """The `count` lowest μ and their x at each of the falling `k`, given the lowest μ.

    Modes that do not exist have an infinite μ.
    """
    wanted = count
    if pencil.short(k, NOISE) < len(k):  # round-off would upset a count among the rigid motions
        wanted = max(count, len(pencil.rigid.anchors) + 1)
    wanted = min(wanted, pencil.size)
    mu, x = np.full((len(k), count), np.inf), np.zeros((len(k), count, pencil.size))
    together = max(1, _TOGETHER // (pencil.size * max(wanted, pencil.width)))
    for start in range(0, len(k), together):
        rows = slice(start, start + together)
        values, vectors = _converge(pencil, k[rows], _SHIFT * first[rows], wanted)
        mu[rows, :wanted], x[rows, :wanted] = values[:, :count], vectors[:, :count]
    return mu, x


def _likely_steps(pencil: Pencil, count: int) -> int:
    """Enough for most sections. Tension adds negative load factors, which take up steps too."""
    return 3 * count + 5 if pencil.assembly.model.stress.min() < 0 else 3 * count // 2 + 9


def _converge(pencil: Pencil, k: Floats, shift: Floats, count: int) -> tuple[Floats, Floats]:
    """Extend the Krylov spaces in rounds, dropping each wavenumber once it is finished."""
    factor = Factor(pencil, k, NOISE)
    active = np.arange(len(k))
    factor.attempt(active, shift)
    lanczos = _Lanczos(factor)
    mu, x = np.empty((len(k), count)), np.empty((len(k), count, pencil.size))
    steps = first_round = _likely_steps(pencil, count)
    while len(active):
        steps = min(steps, pencil.size)
        lanczos.extend(steps)
        theta, residuals, combinations = lanczos.ritz_pairs(count)
        exists = theta > _NO_MODE * theta[:, :1]
        values = shift[active, None] + 1 / np.where(exists, theta, np.nan)
        values[~exists] = np.inf
        tolerance = np.maximum(_RESIDUAL * theta, _NO_MODE * theta[:, :1])
        done = np.asarray((residuals <= tolerance).all(axis=1))
        if steps == pencil.size:  # the space is the whole problem
            done[:] = True
        elif done.any():
            last = np.minimum(values[done, -1], values[done, 0] / _NO_MODE)
            limit = last * (1 - _COUNT_MARGIN * steps / first_round)
            found = np.count_nonzero(values[done] < limit[:, None], axis=1)
            done[done] = pencil.count_below(k[active[done]], limit) <= found
        mu[active[done]] = values[done]
        x[active[done]] = ((combinations * exists[..., None]) @ lanczos.basis[:, :steps])[done]
        active = active[~done]
        if done.any() and len(active):
            lanczos.keep(~done)
        steps += steps // 4
    return mu, x


class _Lanczos:
    """A basis, orthonormal in K − σG, in which G is tridiagonal: one for each wavenumber.

    `forces` is K − σG times `basis`, which is kept so that K itself is never needed.
    """

    def __init__(self, factor: Factor) -> None:
        self.factor, self.steps = factor, 0
        rows, size = len(factor.band), factor.pencil.size
        self.basis, self.forces = np.empty((2, rows, 0, size))
        self.diagonal, self.beside = np.empty((2, rows, 0))
        self.residual = np.repeat(factor.pencil.start, rows, axis=0)

    def extend(self, steps: int) -> None:
        """Go on to `steps` vectors, and the one after them that bounds the errors."""
        first = self.basis.shape[1]
        self.basis, self.forces, self.diagonal, self.beside = (
            _longer(array, steps + 1)
            for array in (self.basis, self.forces, self.diagonal, self.beside)
        )
        for j in range(first, steps + 1):
            x, force, length = self._orthogonal(self.residual, j)
            self.beside[:, j] = length
            if j < self.factor.pencil.size and not length.all():  # no new direction: take any
                force[length == 0] = patternless(force.shape[1], seed=j)
                x, force, length = self._orthogonal(force, j)
            scale = 1 / np.where(length, length, np.inf)[:, None]
            x = np.multiply(x, scale, self.basis[:, j])
            force = np.multiply(force, scale, self.forces[:, j])
            self.residual = self.factor.pencil.geometric(x)
            self.diagonal[:, j] = np.vecdot(x, self.residual)
            self.residual -= self.diagonal[:, j, None] * force
            if j:
                self.residual -= self.beside[:, j, None] * self.forces[:, j - 1]
        self.steps = steps

    def _orthogonal(self, force: Floats, count: int) -> tuple[Floats, Floats, Floats]:
        """The displacement, force and length left once the first `count` vectors are taken out.

        Gram-Schmidt is repeated while it removes most of the vector. If it does so three times,
        nothing was there but round-off, and the length is zero.
        """
        for _ in range(3):
            amounts = self.basis[:, :count] @ force[:, :, None]
            force = force - (amounts.mT @ self.forces[:, :count])[:, 0]
            x = self.factor.solve(force)
            # In a long member the solve magnifies the round-off along the rigid motions.
            long = slice(self.factor.short, None)
            traces = self.forces[long, :count] @ x[long, :, None]
            x[long] -= (traces.mT @ self.basis[long, :count])[:, 0]
            left = np.vecdot(x, force)
            sound = left > np.vecdot(amounts[..., 0], amounts[..., 0])
            if sound.all():
                break
        return x, force, np.sqrt(np.where(sound, left, 0))

    def ritz_pairs(self, count: int) -> tuple[Floats, Floats, Floats]:
        """The largest θ, bounds on their errors, and the sums of the basis that are their modes."""
        m = self.steps
        theta = np.empty((len(self.basis), count))
        combinations = np.empty((len(self.basis), count, m))
        for row, (diagonal, beside) in enumerate(zip(self.diagonal, self.beside, strict=True)):
            # In a long member θ spans twelve orders. QR iteration keeps the small ones accurate,
            # which NumPy's divide and conquer does not.
            values, vectors, failed = lapack.dstev(diagonal[:m], beside[1 : max(m, 2)])
            if failed:
                raise too_extreme()
            theta[row], combinations[row] = values[::-1][:count], vectors.T[::-1][:count]
        return theta, np.abs(combinations[..., -1]) * self.beside[:, m, None], combinations

    def keep(self, rows: NDArray[np.bool_]) -> None:
        self.factor, self.residual = self.factor.take(rows), self.residual[rows]
        self.basis, self.forces = self.basis[rows], self.forces[rows]
        self.diagonal, self.beside = self.diagonal[rows], self.beside[rows]


def _longer(array: Floats, length: int) -> Floats:
    longer = np.empty((len(array), length, *array.shape[2:]))
    longer[:, : array.shape[1]] = array
    return longer
