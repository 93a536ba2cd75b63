"""Stiffness of each strip, as a polynomial in the wavenumber k = π/L.

    K(k) = K₀ + k K₁ + k² K₂ + k⁴ K₄        Kg(k) = k² G

Both are divided by L/2. Every array of matrices here holds K₀, K₁, K₂, K₄ and G, in that order.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from cfsnb.fsm.models.model import Model, spans, widths
from cfsnb.fsm.models.shape_functions import Floats, across, along, gauss

POWERS = np.array([0, 1, 2, 4])
GEOMETRIC = 4

# The products in the energy, as (matrix, field, field, weight across the strip). A field is a
# displacement with the order of its derivative across the strip and along the member.
_PRODUCTS = (
    (0, ("u", 1, 0), ("u", 1, 0), None),  # stretching across
    (1, ("u", 1, 0), ("v", 0, 1), None),  # Poisson's effect
    (2, ("v", 0, 1), ("v", 0, 1), None),  # stretching along
    (2, ("u", 0, 1), ("u", 0, 1), None),  # membrane shear, in three parts
    (1, ("u", 0, 1), ("v", 1, 0), None),
    (0, ("v", 1, 0), ("v", 1, 0), None),
    (0, ("w", 2, 0), ("w", 2, 0), None),  # bending across
    (2, ("w", 2, 0), ("w", 0, 2), None),  # Poisson's effect
    (3, ("w", 0, 2), ("w", 0, 2), None),  # bending along
    (2, ("w", 1, 1), ("w", 1, 1), None),  # twisting
    *((GEOMETRIC, (name, 0, 1), (name, 0, 1), edge) for edge in (0, 1) for name in "uvw"),
)


@lru_cache(maxsize=4)
def _integrals(ends: str, terms: tuple[int, ...]) -> Floats:
    """Each product integrated over a unit strip. They are constants, the same for every model."""
    xi, dxi = gauss(4)
    z, dz = gauss(14, panels=max(terms) + 1)
    waves = [along(ends, terms, z, order) * np.sqrt(2 * dz)[:, None] for order in range(3)]
    table = np.zeros((len(_PRODUCTS), 5, len(terms), len(terms), 8, 8))
    for row, (matrix, a, b, edge) in zip(table, _PRODUCTS, strict=True):
        weight = dxi if edge is None else dxi * (xi if edge else 1 - xi)
        transverse = across(a[0], xi, a[1]).T * weight @ across(b[0], xi, b[1])
        left, right = (
            waves[order + 1] / np.array(terms) if name == "v" else waves[order]
            for name, _, order in (a, b)
        )
        longitudinal = left.T @ right
        # Orthogonal terms must give a true zero, or the factors fill with slow subnormal numbers.
        scale = np.outer(np.linalg.norm(left, axis=0), np.linalg.norm(right, axis=0))
        longitudinal[np.abs(longitudinal) < 1e-12 * scale] = 0
        product = np.multiply.outer(longitudinal, transverse)
        row[matrix] = product if a == b else product + product.transpose(1, 0, 3, 2)
    return table.reshape(len(_PRODUCTS), -1)


def frames(model: Model) -> tuple[Floats, Floats]:
    """Each strip's width b, and the (8, 8) matrix from its nodes' freedoms to its own.

    Its own are (u, w, v, bθ) at each edge: u towards the second node, w to the left of that.
    """
    width = widths(model)
    cos, sin = spans(model).T / width
    turn = np.zeros((len(width), 8, 8))
    turn[:, 0, 0] = turn[:, 1, 1] = cos
    turn[:, 0, 1], turn[:, 1, 0], turn[:, 2, 2], turn[:, 3, 3] = sin, -sin, 1, width
    turn[:, 4:, 4:] = turn[:, :4, :4]
    return width, turn


def strip_freedoms(model: Model) -> NDArray[np.intp]:
    """(strips, 8): where each strip's freedoms lie among the model's, at 4 × node + freedom."""
    return (4 * model.strips[:, :, None] + np.arange(4)).reshape(-1, 8)


def strip_matrices(model: Model, terms: tuple[int, ...] = (1,)) -> Floats:
    """(strips, 5, terms, terms, 8, 8): the matrices of every strip, in the section's axes."""
    b, turn = frames(model)
    t = model.thickness
    Ex, Ey, nu_x, nu_y, G = model.materials.T
    plate = t / (1 - nu_x * nu_y)
    Ax, Ay, A1, Axy = Ex * plate, Ey * plate, nu_x * Ey * plate, G * t
    r2 = t * t / 12
    first, second = model.stress[model.strips.T] * t * b
    factors = np.array(
        [
            *(Ax / b, A1, Ay * b, Axy * b, Axy, Axy / b),
            *(Ax * r2 / b**3, A1 * r2 / b, Ay * r2 * b, 4 * Axy * r2 / b),
            *(first, first, first, second, second, second),
        ]
    )
    local = (factors.T @ _integrals(model.ends, terms)).reshape(len(b), -1, 8)
    half = (local @ turn).reshape(len(b), -1, 8, 8)
    turned: Floats = np.matmul(turn.transpose(0, 2, 1)[:, None], half, local.reshape(half.shape))
    return turned.reshape(len(b), 5, len(terms), len(terms), 8, 8)
