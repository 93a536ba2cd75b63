"""Thin-walled properties of open, branched and closed sections, integrated on the centreline."""

import math
from dataclasses import dataclass, field
from typing import Annotated, Any, Generic, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from cfsnb.units import InputError, Quantity

T = TypeVar("T")
Floats = NDArray[np.float64]

# Below this fraction of its natural size a value is round-off, and symmetry makes it zero.
_ROUND_OFF = 1e-11
_SIMPSON_POINTS = np.array([[1, 0], [0.5, 0.5], [0, 1]])
_SIMPSON_WEIGHTS = np.array([[1], [4], [1]]) / 6


class Strips(Protocol):
    """What the integration needs of a `Centreline`."""

    @property
    def nodes(self) -> Floats: ...
    @property
    def strips(self) -> NDArray[np.intp]: ...
    @property
    def thickness(self) -> Floats: ...
    @property
    def widths(self) -> Floats: ...
    @property
    def faces(self) -> Floats: ...
    @property
    def parts(self) -> tuple[str, ...]: ...


@dataclass(frozen=True, eq=False)
class Properties(Generic[T]):
    """Section properties, about centroidal axes with x to the right and y up.

    Each is annotated with its power of length and its meaning.
    """

    A: Annotated[T, 2, "Area"]
    xc: Annotated[T, 1, "Centroid, from the origin"]
    yc: Annotated[T, 1, "Centroid, from the origin"]
    Ix: Annotated[T, 4, "Moment of inertia about x"]
    Iy: Annotated[T, 4, "Moment of inertia about y"]
    Ixy: Annotated[T, 4, "Product of inertia"]
    I1: Annotated[T, 4, "Major principal moment of inertia"]
    I2: Annotated[T, 4, "Minor principal moment of inertia"]
    theta: Annotated[T, 0, "Angle from x to the major axis, anticlockwise"]
    rx: Annotated[T, 1, "Radius of gyration about x"]
    ry: Annotated[T, 1, "Radius of gyration about y"]
    r1: Annotated[T, 1, "Major radius of gyration"]
    r2: Annotated[T, 1, "Minor radius of gyration"]
    Sx: Annotated[T, 3, "Section modulus about x, the smaller"]
    Sx_top: Annotated[T, 3, "Section modulus to the top face"]
    Sx_bottom: Annotated[T, 3, "Section modulus to the bottom face"]
    Sy: Annotated[T, 3, "Section modulus about y, the smaller"]
    Sy_left: Annotated[T, 3, "Section modulus to the left face"]
    Sy_right: Annotated[T, 3, "Section modulus to the right face"]
    Zx: Annotated[T, 3, "Plastic modulus about x"]
    Zy: Annotated[T, 3, "Plastic modulus about y"]
    J: Annotated[T, 4, "St Venant torsion constant"]
    Cw: Annotated[T, 6, "Warping constant"]
    xo: Annotated[T, 1, "Shear centre, from the centroid"]
    yo: Annotated[T, 1, "Shear centre, from the centroid"]
    ro: Annotated[T, 1, "Polar radius of gyration about the shear centre"]
    m: Annotated[T, 1, "From the shear centre to the web's centreline, along x"]
    beta_x: Annotated[T, 1, "Monosymmetry constant for bending about x"]
    beta_y: Annotated[T, 1, "Monosymmetry constant for bending about y (2j)"]
    beta_1: Annotated[T, 1, "Monosymmetry constant about the major axis"]
    beta_2: Annotated[T, 1, "Monosymmetry constant about the minor axis"]
    cells: int
    """The number of closed cells."""
    warping: Any = field(repr=False)
    """The normalized warping function ω at each node: dω = x dy − y dx about the shear centre."""


# Name -> (power of length, meaning), for the scalar properties.
MEASURES: dict[str, tuple[int, str]] = {
    name: hint.__metadata__
    for name, hint in Properties.__annotations__.items()
    if hasattr(hint, "__metadata__")
}
_INCHES = {power: Quantity(1, "inch").units ** power for power in range(1, 7)}
_INCHES[0] = Quantity(1, "radian").units


def in_inches(plain: Properties[float], warping: Floats) -> Properties[Quantity]:
    """The properties of a centreline drawn in inches, as quantities."""
    values = {
        name: Quantity(getattr(plain, name), _INCHES[power])
        for name, (power, _) in MEASURES.items()
    }
    return Properties(**values, cells=plain.cells, warping=Quantity(warping, _INCHES[2]))


def thin_walled(line: Strips) -> Properties[float]:
    i, j = line.strips.T
    areas = line.widths * line.thickness
    A, weights = float(areas.sum()), _SIMPSON_WEIGHTS * areas

    def along(nodal: Floats) -> Floats:
        """Values at Simpson's three points, which integrate a cubic on each strip exactly."""
        return np.asarray(_SIMPSON_POINTS @ nodal[line.strips.T])

    def integral(values: Floats) -> float:
        return float(np.vdot(values, weights))

    centroid = areas @ (line.nodes[i] + line.nodes[j]) / (2 * A)
    nodes = line.nodes - centroid
    x, y = along(nodes[:, 0]), along(nodes[:, 1])
    Ix, Iy, Ixy = integral(y * y), integral(x * x), integral(x * y)
    size = math.sqrt((Ix + Iy) / A)

    def clean(value: float, scale: float = size) -> float:
        return float(value) if abs(value) > _ROUND_OFF * scale else 0.0

    Ix, Iy, Ixy = (clean(value, Ix + Iy) for value in (Ix, Iy, Ixy))
    difference = clean(Ix - Iy, Ix + Iy)
    theta = math.atan2(-2 * Ixy + 0.0, difference) / 2
    I1 = (Ix + Iy) / 2 + math.hypot(difference / 2, Ixy)
    I2 = clean(Ix + Iy - I1, I1)

    omega, J_cells = _warping_about_origin(line, nodes)
    if I2:  # the shear centre is the pole whose warping causes no bending
        on_strips = along(omega)
        Iwy, Iwx = integral(on_strips * x), integral(on_strips * y)
        determinant = Ix * Iy - Ixy**2
        xo, yo = (Iy * Iwx - Ixy * Iwy) / determinant, (Ixy * Iwx - Ix * Iwy) / determinant
    else:  # a flat plate resists shear across its plane by plate bending alone
        xo, yo = np.average((nodes[i] + nodes[j]) / 2, axis=0, weights=areas * line.thickness**2)
    omega = omega + yo * nodes[:, 0] - xo * nodes[:, 1]
    omega -= integral(along(omega)) / A
    omega[np.abs(omega) < _ROUND_OFF * size**2] = 0
    omega.flags.writeable = False

    r2 = x * x + y * y
    x_r2, y_r2 = integral(x * r2), integral(y * r2)

    def monosymmetry(dx: float, dy: float, I: float) -> float:
        """∫ s (x² + y²) dA / I − 2 s₀, where s runs along (dx, dy)."""
        wagner = (dx * x_r2 + dy * y_r2) / I if I else 0
        return clean(wagner - 2 * (dx * xo + dy * yo))

    steel = line.faces[areas > 0].reshape(-1, 2).T.copy()  # rows are quicker to search
    (left, bottom), (right, top) = centroid - steel.min(axis=1), steel.max(axis=1) - centroid
    cos, sin = math.cos(theta), math.sin(theta)
    values: dict[str, Any] = {
        "A": A,
        "xc": clean(centroid[0]),
        "yc": clean(centroid[1]),
        "Ix": Ix,
        "Iy": Iy,
        "Ixy": Ixy,
        "I1": I1,
        "I2": I2,
        "theta": theta,
        "rx": math.sqrt(Ix / A),
        "ry": math.sqrt(Iy / A),
        "r1": math.sqrt(I1 / A),
        "r2": math.sqrt(I2 / A),
        "Sx": Ix / max(top, bottom),
        "Sx_top": Ix / top,
        "Sx_bottom": Ix / bottom,
        "Sy": Iy / max(left, right),
        "Sy_left": Iy / left,
        "Sy_right": Iy / right,
        "Zx": _plastic_modulus(y[0], y[2], areas),
        "Zy": _plastic_modulus(x[0], x[2], areas),
        "J": J_cells + areas @ line.thickness**2 / 3,
        "Cw": integral(along(omega) ** 2),
        "xo": clean(xo),
        "yo": clean(yo),
        "ro": math.sqrt(size**2 + xo**2 + yo**2),
        "m": clean(_web(line, x, size) - xo),
        "beta_x": monosymmetry(0, 1, Ix),
        "beta_y": monosymmetry(1, 0, Iy),
        "beta_1": monosymmetry(-sin, cos, I1),
        "beta_2": monosymmetry(cos, sin, I2),
    }
    plain = {name: float(value) for name, value in values.items()}
    return Properties(**plain, cells=len(i) - len(nodes) + 1, warping=omega)


def _warping_about_origin(line: Strips, nodes: Floats) -> tuple[Floats, float]:
    """St Venant's warping at the nodes, and the torsion constant of the closed cells.

    Warping makes the shear energy Σ (t/b)(swept − Δω)² least. In an open section every term
    vanishes, which gives the sectorial coordinate; what remains in closed cells is Bredt's J.
    """
    i, j = line.strips.T
    count = len(nodes)
    swept = nodes[i, 0] * nodes[j, 1] - nodes[j, 0] * nodes[i, 1]
    if np.array_equal(i, np.arange(count - 1)) and np.array_equal(j, i + 1):
        return np.concatenate([[0.0], swept.cumsum()]), 0.0

    # Imported here because it is slow to load, and the everyday shapes never come this far.
    from scipy.sparse import coo_array, csgraph, diags_array, linalg

    strips = np.arange(len(i))
    entries = np.repeat([-1.0, 1.0], len(i)), (np.tile(strips, 2), np.concatenate([i, j]))
    difference = coo_array(entries, shape=(len(i), count)).tocsc()
    pieces, _ = csgraph.connected_components(difference.T @ difference)
    if pieces > 1:
        raise InputError(
            f"it is in {pieces} pieces that share no node, so it has no one shear centre "
            "and no member properties; join the pieces, or check each as a member of its own",
            field="section",
        )
    stiffness = line.thickness / line.widths
    closed = len(i) >= count
    # A hole keeps a trace of stiffness, so that the warping is still defined across it.
    weights = np.maximum(stiffness, 1e-7 * np.median(stiffness[stiffness > 0]))
    weighted = difference.T @ diags_array(weights if closed else np.ones(len(i)))
    omega = np.zeros(count)
    omega[1:] = linalg.spsolve((weighted @ difference).tocsc()[1:, 1:], (weighted @ swept)[1:])
    return omega, float(stiffness @ (swept - difference @ omega) ** 2) if closed else 0.0


def _plastic_modulus(start: Floats, end: Floats, areas: Floats) -> float:
    """∫ |s − c| dA about the level c that halves the area; s is linear along each strip."""
    low, high = np.minimum(start, end), np.maximum(start, end)
    extent = high.max() - low.min()
    if extent == 0:
        return 0.0
    # Giving level strips a slight rise makes the area below a level continuous.
    high = np.maximum(high, low + 1e-9 * extent)
    # Going up, the area below grows at a rate that changes wherever a strip starts or ends.
    levels, rates = np.concatenate([low, high]), areas / (high - low)
    order = levels.argsort()
    levels, growth = levels[order], np.concatenate([rates, -rates])[order].cumsum()
    below = np.zeros(len(levels))
    below[1:] = (growth[:-1] * (levels[1:] - levels[:-1])).cumsum()
    axis = np.interp(below[-1] / 2, below, levels)
    low, high = low - axis, high - axis
    crossing = (low < 0) & (high > 0)
    arms = np.where(crossing, (low**2 + high**2) / (high - low), np.abs(low + high)) / 2
    return float(arms @ areas)


def _web(line: Strips, x: Floats, size: float) -> float:
    """The x of the web: of the strips so named, else of the upright line with the most steel."""
    named = np.array([part in ("web", "outer web") for part in line.parts], dtype=bool)
    if named.any():
        widths = line.widths[named]
        return float(x[1, named] @ widths / widths.sum())
    upright = np.abs(x[0] - x[2]) < 1e-6 * line.widths
    if not upright.any():
        return float(x.min())
    at, areas = x[1, upright], (line.widths * line.thickness)[upright]
    steel = (np.abs(at[:, None] - at) < 1e-6 * size) @ areas
    webs = at[steel >= steel.max() * (1 - 1e-6)]
    return float(webs.min() + webs.max()) / 2
