"""Constrained finite strips: the curves of the pure modes, and their shares in any mode."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import lapack

from cfsnb.fsm.models.fields import read_lengths
from cfsnb.fsm.models.loading import as_model
from cfsnb.fsm.models.model import Model, size
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.modes.decomposition import KINDS, Decomposition, decomposition
from cfsnb.fsm.solver.minimum import dips, vertex
from cfsnb.fsm.solver.threads import one_thread
from cfsnb.units import InputError

#: Where the minima of each pure curve are sought, in sizes of the section.
SPANS = {"local": (0.02, 10), "distortional": (0.1, 100), "global": (0.1, 100)}


class Shares(NamedTuple):
    """The fractions of a mode, which add up to 1."""

    global_: float
    distortional: float
    local: float
    other: float


@dataclass(frozen=True, eq=False, repr=False)
class PureModes:
    """The pure mode spaces of a model under its stresses, made by `pure_modes`."""

    decomposition: Decomposition
    stress: Floats
    """At the nodes of the original model."""
    uniaxial: bool = False
    spring_fraction: float = 1.0

    @cached_property
    def model(self) -> Model:
        """The square-cornered model on which the modes are defined."""
        folded = self.decomposition.folded
        return folded.model.replace(stress=folded.transfer @ self.stress)

    @property
    def counts(self) -> dict[str, int]:
        """The number of independent modes of each kind. Global ones include plain shortening."""
        return {kind: basis.shape[1] for kind, basis in self.decomposition.bases.items()}

    @property
    def cells(self) -> int:
        """The number of closed cells. A cell cannot twist without shear, which is "other"."""
        return self.decomposition.cells

    def curve(self, kind: str, lengths: ArrayLike) -> Floats:
        """The lowest load factor of one kind at each half-wavelength; infinite if it has none.

        Parameters
        ----------
        kind
            "local", "distortional" or "global".
        lengths
            Half-wavelengths, in the model's units.
        """
        _check_kind(kind)
        k = np.pi / read_lengths(lengths)
        if not self.counts[kind]:
            return np.full(len(k), np.inf)
        count, powers = self.counts[kind], k[:, None] ** np.arange(5)
        with one_thread(count > 50):
            elastic, geometric = (
                (powers @ part.reshape(5, -1)).reshape(-1, count, count)
                for part in self._matrices(kind)
            )
            ratios = _reciprocal_load_factors(elastic, geometric)
        buckles = ratios[:, -1] > 1e-10 * np.abs(ratios[:, 0])
        factors: Floats = np.divide(1, ratios[:, -1], out=np.full(len(k), np.inf), where=buckles)
        return factors

    def minima(self, kind: str) -> list[float]:
        """The half-wavelength of each minimum of a pure curve, the lowest first.

        Parameters
        ----------
        kind
            "local", "distortional" or "global".
        """
        _check_kind(kind)
        coarse = np.log(size(self.decomposition.folded.model) * np.geomspace(*SPANS[kind], 16))
        found = []
        for i in dips(self.curve(kind, np.exp(coarse))):
            x = np.linspace(coarse[i - 1], coarse[i + 1], 9)
            y = np.log(self.curve(kind, np.exp(x)))
            j = 1 + int(y[1:-1].argmin())
            smooth = np.isfinite(y[j - 1 : j + 2]).all()
            found.append((y[j], vertex(x[j - 1 : j + 2], y[j - 1 : j + 2]) if smooth else x[j]))
        return [float(np.exp(x)) for _, x in sorted(found)]

    def critical_length(self, kind: str) -> float | None:
        """The half-wavelength of the lowest minimum of a pure curve, if it has a minimum.

        Parameters
        ----------
        kind
            "local", "distortional" or "global".
        """
        return next(iter(self.minima(kind)), None)

    def shares(self, shape: ArrayLike, half_wavelength: float) -> Shares:
        """How a mode of the original model divides, by root-mean-square displacement.

        Parameters
        ----------
        shape
            (nodes, 4): x, y, z and rotation, as in `Mode.shape`.
        half_wavelength
            That of the mode, in the model's units.
        """
        shape = np.asarray(shape, dtype=float)
        if shape.size != 4 * len(self.stress) or not np.abs(shape).max() > 0:
            raise InputError(
                f"give x, y, z and rotation at {len(self.stress)} nodes", field="shape"
            )
        (shares,) = self.decomposition.shares(
            shape.reshape(1, -1, 4), read_lengths(half_wavelength)
        )
        return Shares(*shares.tolist())

    def __repr__(self) -> str:
        return f"<PureModes: {', '.join(f'{n} {kind}' for kind, n in self.counts.items())}>"

    @cached_property
    def _assembled(self) -> dict[str, tuple[Floats, Floats]]:
        return {}

    def _matrices(self, kind: str) -> tuple[Floats, Floats]:
        if kind not in self._assembled:
            self._assembled[kind] = self.decomposition.matrices(
                kind, self.model, self.uniaxial, self.spring_fraction
            )
        return self._assembled[kind]


def _reciprocal_load_factors(elastic: Floats, geometric: Floats) -> Floats:
    """The eigenvalues 1/λ of Kg x = (1/λ) K x, rising, for each pair of matrices."""
    ratios = np.empty(elastic.shape[:2])
    for row, K, Kg in zip(ratios, elastic, geometric, strict=True):
        # LAPACK is called directly, since scipy.linalg.eigh's checks take as long as it does.
        row[:], _, failed = lapack.dsygv(Kg, K, jobz="N")
        if failed:
            raise np.linalg.LinAlgError("a pure mode has no stiffness")
    return ratios


def _check_kind(kind: str) -> None:
    if kind not in KINDS:
        raise InputError(f"{kind!r} is not one of {', '.join(KINDS)}", field="kind")


def pure_modes(model: Any, *, uniaxial: bool = False) -> PureModes:
    """The pure modes of a simply supported model, with its springs and whatever holds it.

    They are not defined for a section that is mostly curved, which raises InputError.

    Parameters
    ----------
    model
        A `Model`, or a section such as "600S162-54", which is then taken in compression.
    uniaxial
        Whether warping is resisted with E, as in beam theory. Default: False, which takes
        E/(1 − ν²), as CUFSM 5 does for a flat that cannot stretch across its width.

    Examples
    --------
    >>> round(pure_modes("600S162-54").critical_length("distortional"), 1)
    16.3
    """
    model = as_model(model)
    return PureModes(decomposition(model), model.stress, uniaxial)
