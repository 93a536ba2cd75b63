"""The matrices of a whole model, assembled once for every length."""

from functools import cached_property

import numpy as np
from scipy import sparse

from cfsnb.fsm.models.model import Model, node_name
from cfsnb.fsm.models.parts import FREEDOMS
from cfsnb.fsm.models.restraints import Stretch, expansion, stretch
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.models.strip_matrices import GEOMETRIC, strip_matrices
from cfsnb.fsm.solver.layout import layout
from cfsnb.units import InputError

_DENSE = 220  # unknowns up to which a product with G is quicker with its zeros left in


class Assembly:
    """K₀, K₁, K₂, K₄ and G of the independent freedoms, springs included, in band storage.

    Unknown i × terms + m is term m of the freedom `kept[i]`, and `band[:, i, width + d]` holds
    the entries (i, i + d).
    """

    def __init__(self, model: Model, terms: tuple[int, ...]) -> None:
        self.model, self.terms = model, terms
        self.kept, self.width, sources, places, weights, self._T = layout(model, len(terms))
        self.size = len(self.kept) * len(terms)
        self.springs = [stretch(model, spring, terms) for spring in model.springs]
        entries = _elements(model, self.springs, terms).ravel()
        self.band = np.empty((5, self.size, 2 * self.width + 1))
        for i, matrix in enumerate(self.band.reshape(5, -1)):
            parts = entries[i * 64 * len(terms) ** 2 :].take(sources)
            matrix[:] = np.bincount(
                places, parts if weights is None else parts * weights, len(matrix)
            )
        self._refuse_mechanisms()

    @cached_property
    def G(self) -> Floats | sparse.csr_array:
        """The geometric stiffness as a square matrix."""
        G = self.band[GEOMETRIC]
        return self._dense(G) if self.size <= _DENSE else self._sparse(G)

    @cached_property
    def T(self) -> sparse.csr_array:
        """All the freedoms = T @ those kept."""
        return expansion(self.model, self.kept) if self._T is None else self._T

    def times(self, matrices: slice, x: Floats) -> Floats:
        """(matrices, vectors, size): some of the five matrices times each row of x."""
        padded = np.zeros((self.size + 2 * self.width, len(x)))
        padded[self.width : self.width + self.size] = x.T
        shape = self.size, 2 * self.width + 1, len(x)
        # For each row of the band, a view of the unknowns that it multiplies.
        windows = np.ndarray(shape, buffer=padded, strides=(padded.strides[0], *padded.strides))
        product: Floats = self.band[matrices].transpose(1, 0, 2) @ windows
        return product.transpose(1, 2, 0)

    def shapes(self, x: Floats) -> Floats:
        """(vectors, terms, nodes, 4): rows of unknowns as the displacements of every node."""
        count = len(self.terms)
        if self.model.constraints:
            full: Floats = self.T @ x.T.reshape(len(self.kept), -1)
            return full.reshape(-1, 4, count, len(x)).transpose(3, 2, 0, 1)
        shapes = np.zeros((len(x), count, self.model.fixed.size))
        shapes[..., self.kept] = x.reshape(len(x), -1, count).mT
        return shapes.reshape(len(x), count, -1, 4)

    def _dense(self, band: Floats) -> Floats:
        # Rows one entry longer than the matrix's shift each row of the band onto its diagonal.
        n, stride = band.shape
        skewed = np.zeros((n, n + stride))
        skewed[:, :stride] = band
        rows = skewed.ravel()[: n * (n + stride - 1)].reshape(n, -1)
        return np.ascontiguousarray(rows[:, self.width : self.width + n])

    def _sparse(self, band: Floats) -> sparse.csr_array:
        present = band != 0
        row, offset = np.nonzero(present)
        starts = np.searchsorted(row, np.arange(self.size + 1))
        return sparse.csr_array(
            (band[present], row + offset - self.width, starts), (self.size, self.size)
        )

    def _refuse_mechanisms(self) -> None:
        loose = self.band[:GEOMETRIC, :, self.width].max(axis=0) <= 0
        if loose.any():
            raise self.mechanism(int(loose.argmax()))

    def mechanism(self, unknown: int) -> InputError:
        node, freedom = divmod(int(self.kept[unknown // len(self.terms)]), 4)
        if node in self.model.strips[self.model.thickness > 0]:
            return self.lost_in_round_off(unknown)  # a strip resists every motion of its nodes
        return InputError(
            f"the model is a mechanism: nothing resists {FREEDOMS[freedom]} at "
            f"{node_name(self.model, node)}; join it to a strip that has thickness, or fix it",
            field="nodes",
        )

    def lost_in_round_off(self, unknown: int) -> InputError:
        node = node_name(self.model, self.kept[unknown // len(self.terms)] // 4)
        return InputError(
            f"round-off swamps the stiffness at {node}; widen or merge the narrowest "
            "strips there, or use a constraint in place of a very stiff spring",
            field="strips",
        )


def too_extreme() -> InputError:
    return InputError(
        "its numbers are too extreme to solve; check each for a wrong exponent", field="model"
    )


def _elements(model: Model, springs: list[Stretch], terms: tuple[int, ...]) -> Floats:
    """The matrices of the strips, then those of the springs in the same layout."""
    strips = strip_matrices(model, terms)
    if not springs:
        return strips
    extra = np.zeros((len(springs), *strips.shape[1:]))
    for matrices, spring in zip(extra, springs, strict=True):
        matrices[spring.matrix] = np.einsum("rma,rpb->mpab", spring.rows, spring.rows)
    return np.concatenate([strips, extra])
