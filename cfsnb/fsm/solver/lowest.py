"""The lowest mode at many wavenumbers at once, each with a proof that none lies below it.

K − σG has a Cholesky factor only while σ is below every positive eigenvalue, and no Rayleigh
quotient lies below the lowest. The search ends when those two bounds meet. Everything else here
(guesses, start vectors, step counts) decides only how soon that happens.

The steps between are shift-invert Lanczos (Ericsson and Ruhe, Mathematics of Computation 35, 1980),
restarted with a nearer shift as in Rayleigh quotient iteration. Modes are carried as G x, the
force that the stress exerts on them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cfsnb.fsm.models.restraints import Indices
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.solver.assembly import too_extreme
from cfsnb.fsm.solver.factor import Factor, Pencil

#: The lowest eigenvalue is proved to lie within this fraction below the one returned.
PROOF = 1e-6
#: Rigid motions are kept apart wherever round-off could otherwise cause this relative error.
NOISE = 1e-6
#: Band entries factored at once, which bounds the memory.
STACK = 300_000


_SPACING = 0.9  # between the wavenumbers of the coarse pass, in ln k
_WORST = 1e-3  # the greatest error from round-off that a result may carry
_TINY = 1e-300
_MOST_ROUNDS = 200


class Guide(NamedTuple):
    """Modes already found, at falling wavenumbers, from which others are guessed."""

    k: Floats
    mu: Floats
    Gx: Floats


def survey(pencil: Pencil, k: Floats) -> Guide:
    """A rough pass over the range of the falling `k`. Its μ err high."""
    count = max(1, STACK // pencil.lower.shape[1])
    gaps = int(np.log(k[0] / k[-1]) / _SPACING) + 1
    coarse = k[0] * (k[-1] / k[0]) ** (np.arange(gaps + 1) / gaps) if gaps + 1 < len(k) else k
    parts = [_estimate(pencil, coarse[i : i + count]) for i in range(0, len(coarse), count)]
    return Guide(coarse, *map(np.concatenate, zip(*parts, strict=True)))


def lowest(pencil: Pencil, k: Floats, guide: Guide | None = None) -> tuple[Floats, Floats]:
    """μ and x at each of the falling wavenumbers `k`."""
    count, guide = max(1, STACK // pencil.lower.shape[1]), guide or survey(pencil, k)
    parts = [_search(pencil, k[i : i + count], guide) for i in range(0, len(k), count)]
    mu, x = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))
    if pencil.round_off.distorting > _WORST / 10:
        _refuse_noise(pencil, k, mu, x)
    return mu, x


def _refuse_noise(pencil: Pencil, k: Floats, mu: Floats, x: Floats) -> None:
    """Round-off acts as a small spring on each freedom: weigh those against the mode's energy."""
    short = pencil.short(k, NOISE)
    strained = x.copy()
    if short < len(k):
        motions, _, anchors = pencil.rigid
        strained[short:] -= x[short:, anchors] @ np.linalg.solve(motions[:, anchors], motions)
    strained *= strained
    strained *= pencil.assembly.band[0, :, pencil.width] * np.finfo(float).eps
    error = np.sqrt(np.vecdot(strained, strained)) / np.abs(mu * np.vecdot(x, pencil.geometric(x)))
    if error.max() > _WORST:
        raise pencil.assembly.lost_in_round_off(int(strained[error.argmax()].argmax()))


def _estimate(pencil: Pencil, k: Floats) -> tuple[Floats, Floats]:
    """Rough values of μ, and of G x, from nothing."""
    factor = Factor(pencil, k, noise=1e-2)
    bounds = _Bounds(pencil.plate_bound * k**4, margin=1.0)
    bounds.factor_below(factor)
    force = np.repeat(pencil.start, len(k), axis=0)
    x = factor.solve(force)
    theta, _, Gx = _lanczos(factor, x, force, pencil.geometric(x), steps=4)
    return bounds.shift + 1 / np.abs(theta), Gx


def _guess(pencil: Pencil, k: Floats, guide: Guide) -> tuple[Floats, Floats]:
    """Shifts a little under the likely eigenvalues, and G x of likely modes."""
    Gx = _unit(guide.Gx)
    if len(guide.k) == 1:
        return np.full(len(k), guide.mu * 0.99), np.repeat(Gx + 1e-3 * pencil.start, len(k), axis=0)
    at, mu = -np.log(guide.k), np.log(guide.mu)
    step = at[1:] - at[:-1] + 1e-9
    slope = (mu[1:] - mu[:-1]) / step
    # Where the curve sags between known points, allow for the greater of the two curvatures.
    curvature = np.zeros(len(at))
    curvature[1:-1] = np.maximum(slope[1:] - slope[:-1], 0) / (step[1:] + step[:-1])
    sag = (np.maximum(curvature[1:], curvature[:-1]) + 0.1) * step**2

    knots = np.arange(len(at))
    place = np.interp(-np.log(k), at, knots)
    left = np.minimum(place.astype(np.intp), len(at) - 2)
    part = place - left
    blend = np.maximum(1 - np.abs(place[:, None] - knots), 0)
    shift = np.exp(blend @ mu - sag[left] * part * (1 - part) - 0.01)

    Gx[1:] *= np.copysign(1.0, np.vecdot(Gx[:-1], Gx[1:])).cumprod()[:, None]
    return shift, blend @ (Gx + 1e-3 * pencil.start)


class _Bounds:
    """What is known of the lowest eigenvalue at each wavenumber, and the shift to try next."""

    def __init__(self, shift: Floats, margin: float) -> None:
        self.shift = shift
        self.margin = np.full(len(shift), margin)  # of the shift, below the best estimate
        self.below = np.zeros(len(shift))  # the last shift that had a factor
        self.above = np.full(len(shift), np.inf)  # the least that had none

    def factor_below(self, factor: Factor) -> Indices:
        """Lower each shift until it has a factor. Returns the rows that were lowered."""
        shift, margin = self.shift, self.margin
        rows = lowered = factor.attempt(np.arange(len(shift)), shift)
        while len(rows):
            failed = self.above[rows] = shift[rows]
            if not failed.all():
                raise factor.pencil.assembly.mechanism(factor.pivot)
            margin[rows] = np.minimum(np.sqrt(margin[rows]), 0.9)
            halfway = np.sqrt(self.below[rows] * failed) * (1 - PROOF / 1e4)
            shift[rows] = np.maximum(failed * (1 - margin[rows]), halfway)
            rows = factor.attempt(rows, shift[rows])
        return lowered

    def aim_under(self, estimate: Floats, error: Floats) -> None:
        """Shift to just under an estimate; by bisection, if it is already known to be too high."""
        error = 0.3 * error * (1 - self.shift / estimate)
        # The estimate of the error is cautious, and a failed factor is cheap: try the proof early.
        self.margin = np.where(error < 1e-3, 0.9 * PROOF, np.minimum(error, 0.3))
        self.below = self.shift
        halfway = (self.below + np.minimum(estimate, self.above)) / 2
        aimed = np.maximum(estimate * (1 - self.margin), halfway)
        self.shift = np.where(estimate < self.above, aimed, halfway)


def _search(pencil: Pencil, k: Floats, guide: Guide) -> tuple[Floats, Floats]:
    """Factor at a shift, improve the mode, and shift nearer, until the two bounds meet."""
    shift, force = _guess(pencil, k, guide)
    mu, modes = np.empty(len(k)), np.empty((len(k), pencil.size))
    factor, bounds, active = Factor(pencil, k, NOISE), _Bounds(shift, 0.003), np.arange(len(k))
    for attempt in range(_MOST_ROUNDS):
        lowered = bounds.factor_below(factor)
        if attempt and len(lowered):  # there is a lower mode, which the vector may lack altogether
            force[lowered] = _unit(force[lowered]) + 0.01 * pencil.start
        x = factor.solve(force)
        Gx = pencil.geometric(x)
        if attempt:
            mu[active], proved = _rayleigh_quotient(bounds, x, force, Gx)
            modes[active] = x
            if proved.all():
                return mu, modes
            keep = ~proved
            factor, active, x, Gx, force = (
                factor.take(keep),
                active[keep],
                x[keep],
                Gx[keep],
                force[keep],
            )
            bounds.shift, bounds.above = bounds.shift[keep], bounds.above[keep]
        theta, error, force = _lanczos(factor, x, force, Gx, steps=2)
        # Where tension rules and θ is not yet positive, its size still says how far to climb.
        bounds.aim_under(bounds.shift + 1 / np.abs(theta), error)
    raise too_extreme()


def _rayleigh_quotient(
    bounds: _Bounds, x: Floats, force: Floats, Gx: Floats
) -> tuple[Floats, NDArray[np.bool_]]:
    """The upper bound on each eigenvalue, and whether it has met the lower one, the shift."""
    shift, above = bounds.shift, bounds.above
    energy, work = np.vecdot(x, force), np.vecdot(x, Gx)
    proved = (energy <= PROOF * shift * work) | (above - shift <= PROOF / 1000 * shift)
    return np.minimum(shift + energy / (np.abs(work) + _TINY), above), proved


def _unit(x: Floats) -> Floats:
    unit: Floats = x / (np.sqrt(np.vecdot(x, x))[:, None] + _TINY)
    return unit


def _lanczos(
    factor: Factor, x: Floats, force: Floats, Gx: Floats, steps: int
) -> tuple[Floats, Floats, Floats]:
    """The largest θ of G x = θ (K − σG) x in the Krylov space of x = (K − σG)⁻¹ force.

    Returns θ, an estimate of its relative error, and G times its vector. Overwrites `force`.
    """
    T = np.zeros((len(x), steps, steps))
    images = np.empty((len(x), steps, x.shape[1]))
    previous = force
    for j in range(steps):
        beta = np.sqrt(np.abs(np.vecdot(x, force)))
        scale = 1 / (beta + _TINY)
        image = np.multiply(Gx, scale[:, None], images[:, j])
        T[:, j, j] = alpha = np.vecdot(x, image) * scale
        if j:
            T[:, j, j - 1] = beta
        if j + 1 < steps:
            force *= scale[:, None]
            residual = np.multiply(force, -alpha[:, None], x)
            residual += image
            if j:
                previous *= beta[:, None]
                residual -= previous
            previous, force = force, residual
            x = factor.solve(force)
            Gx = factor.pencil.geometric(x)
    theta, vector = _largest(T)
    return theta, vector[:, -1] ** 2, (vector[:, None] @ images)[:, 0]


def _largest(T: Floats) -> tuple[Floats, Floats]:
    """The largest eigenvalue of each small matrix, given its lower half, and its vector."""
    if T.shape[1] > 2:
        values, vectors = np.linalg.eigh(T)
        return values[:, -1], vectors[:, :, -1]
    a, b, c = T[:, 0, 0], T[:, 1, 0], T[:, 1, 1]  # Mohr's circle
    angle = np.arctan2(2 * b, a - c) / 2
    return (a + c) / 2 + np.hypot((a - c) / 2, b), np.array([np.cos(angle), np.sin(angle)]).T
