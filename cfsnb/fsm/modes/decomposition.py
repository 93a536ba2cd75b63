"""What the constrained method needs of a section, whatever its load: the spaces of the pure modes,
the stiffness in each, and the division of any shape among them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from cfsnb.fsm.models.model import Keyed, Model, widths
from cfsnb.fsm.models.restraints import stretch
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.models.strip_matrices import GEOMETRIC, strip_freedoms, strip_matrices
from cfsnb.fsm.modes.folds import FLAT, Folded, fold
from cfsnb.fsm.modes.spaces import overlap, spaces
from cfsnb.fsm.modes.work_ratio import node_areas
from cfsnb.fsm.solver.threads import one_thread
from cfsnb.units import InputError

KINDS = ("global", "distortional", "local")
#: With more of its width than this in bends, a section has no flats to define the modes by.
MOST_CURVED = 0.6
_MOST_NODES = 1000  # the bases are dense
_SMALL = 100  # nodes, up to which a decomposition is kept for the section's next load


class NoPureModes(InputError):
    """The pure modes are not defined for this model. `reason` says why."""

    reason = ""


class _Metric(NamedTuple):
    """The spaces, weighted so that the sum of a shape's squares is its mean square."""

    weights: Floats
    local: Floats  # orthonormal
    sway: Floats  # of the global and distortional modes, as is `warping`
    warping: Floats
    beyond_local: Floats  # local modes take up whatever they can of a sway, and none of a warping
    sway_products: Floats  # beyond_localᵀ beyond_local
    warping_products: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The three spaces of a square-cornered model."""

    folded: Folded
    bases: dict[str, Floats]
    """(4 × nodes, modes) for each kind. Warping is still to be multiplied by π/L."""
    bending: Floats
    """Rows whose squares add up to twice the energy of bending across the strips."""

    @cached_property
    def cells(self) -> int:
        """The number of closed cells."""
        piece = list(range(len(self.folded.model.nodes)))
        closed = 0
        for flat in self.folded.flats:
            a, b = piece[flat.nodes[0]], piece[flat.nodes[-1]]
            closed += a == b
            piece = [a if k == b else k for k in piece]
        return closed

    def shares(self, shapes: Floats, lengths: Floats) -> Floats:
        """(shapes, 4): the global, distortional, local and other fractions of each shape.

        The shapes, (shapes, nodes, 4), are fitted with the three spaces by least squares.
        """
        weights, local, sway, warping, beyond_local, swaying, warped = self._metric
        k = np.pi / lengths[:, None]
        modes = weights * (self.folded.transfer @ shapes).reshape(len(shapes), -1)
        projected = modes @ beyond_local + k * (modes @ warping)
        amounts = np.linalg.solve(swaying + k[..., None] ** 2 * warped, projected[..., None]).mT
        parts = np.empty((len(shapes), 4, modes.shape[1]))
        is_global = np.arange(len(warped)) < self.bases["global"].shape[1]
        amounts = amounts * [is_global, ~is_global]
        parts[:, :2] = amounts @ sway.T + k[..., None] * (amounts @ warping.T)
        rest = modes - parts[:, 0] - parts[:, 1]
        parts[:, 2] = rest @ local @ local.T
        parts[:, 3] = rest - parts[:, 2]
        sizes = np.sqrt(np.vecdot(parts, parts))
        return np.asarray(sizes / sizes.sum(axis=1, keepdims=True))

    @cached_property
    def _metric(self) -> _Metric:
        square = self.folded.model
        weights = np.repeat(node_areas(square)[:, None], 4, axis=1)
        # A rotation counts for the deflection that it gives the strips beside its node.
        turning = np.repeat(square.thickness * widths(square) ** 3 / 105, 2)
        weights[:, 3] = np.bincount(square.strips.ravel(), turning)
        root = np.sqrt(weights).reshape(-1, 1)
        others = root * np.hstack([self.bases["global"], self.bases["distortional"]])
        with one_thread(len(square.nodes) > 50):
            local = np.linalg.qr(root * self.bases["local"])[0]
        sway, warping = _sway_and_warping(others)
        beyond = sway - local @ (local.T @ sway)
        products = beyond.T @ beyond, warping.T @ warping
        return _Metric(root.ravel(), local, sway, warping, beyond, *products)

    def matrices(
        self, kind: str, stressed: Model, uniaxial: bool, spring_fraction: float
    ) -> tuple[Floats, Floats]:
        """Stiffness and geometric stiffness in one space, each by powers 0 to 4 of π/L."""
        basis = self.bases[kind]
        count = basis.shape[1]
        sway, warping = _sway_and_warping(basis)
        strips, freedoms = strip_matrices(stressed)[:, :, 0, 0], strip_freedoms(stressed)

        def energy(matrix: int, shapes: Floats) -> Floats:
            own = shapes[freedoms]
            return own.reshape(-1, count).T @ (strips[:, matrix] @ own).reshape(-1, count)

        _, Ey, nu_x, nu_y, _ = stressed.materials.T
        moduli = Ey if uniaxial else Ey / (1 - nu_x * nu_y)
        elastic, geometric = np.zeros((2, 5, count, count))
        bending = self.bending @ basis  # from the strains, so rigid modes have exactly none
        elastic[0] = bending.T @ bending
        elastic[2] = energy(2, sway) - energy(0, warping)  # K₀ and K₁ cancel the shear in K₂
        elastic[4] = overlap(stressed, basis, moduli) + energy(3, sway)
        geometric[2], geometric[4] = energy(GEOMETRIC, sway), energy(GEOMETRIC, warping)
        for spring in stressed.springs:
            power, places, rows = stretch(stressed, spring, (1,))
            for extra, shapes in ((0, sway), (2, warping)):
                extension = rows[:, 0] @ shapes[places]
                elastic[power + extra] += spring_fraction * extension.T @ extension
        return elastic, geometric


def _sway_and_warping(basis: Floats) -> tuple[Floats, Floats]:
    warping = np.zeros(basis.shape)
    warping[2::4] = basis[2::4]
    return basis - warping, warping


def decomposition(model: Model, flatness: float = FLAT) -> Decomposition:
    """The spaces of a model, less its folds shallower than `flatness`. Raises NoPureModes."""
    if len(model.nodes) > _MOST_NODES:
        raise _refusal(f"pure modes are limited to {_MOST_NODES} nodes", "use fewer strips")
    # All but the load.
    arrays = model.nodes, model.strips, model.thickness, model.materials, model.fixed
    key = (*(array.tobytes() for array in arrays), model.springs, model.constraints)
    return (_remembered if len(model.nodes) <= _SMALL else _decompose)(Keyed(key, model), flatness)


def _decompose(section: Keyed, flatness: float) -> Decomposition:
    folded = fold(section.model, flatness)
    if folded.curved > MOST_CURVED:
        raise _refusal(
            "pure modes are defined by flats and folds, and this section is mostly curved",
            "judge its modes by their work ratio",
        )
    with one_thread():
        bases, bending = spaces(folded)
    return Decomposition(folded, dict(zip(KINDS, bases, strict=True)), bending)


_remembered = lru_cache(maxsize=16)(_decompose)


def _refusal(reason: str, cure: str) -> NoPureModes:
    error = NoPureModes(f"{reason}; {cure}", field="model")
    error.reason = reason
    return error
