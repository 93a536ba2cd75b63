"""The displacements that make up the pure global, distortional and local modes.

All three obey Vlasov's assumptions: a flat neither shears nor stretches across its width, and
warps linearly. Local modes do not warp. Of the others, which bend the section as little as their
warping allows, global modes do not bend it at all, and distortional modes warp orthogonally to
those. What breaks Vlasov's assumptions is "other". See Ádány and Schafer, Journal of
Constructional Steel Research 64 (2008), on the constrained finite strip method.
"""

from collections import defaultdict

import numpy as np

from cfsnb.fsm.models.model import Model, size, spans, widths
from cfsnb.fsm.models.parts import FREEDOMS
from cfsnb.fsm.models.shape_functions import Floats
from cfsnb.fsm.modes.folds import Folded

WARPS = np.array([0.0, 0.0, 1.0, 0.0])


def spaces(folded: Folded) -> tuple[tuple[Floats, Floats, Floats], Floats]:
    """The three bases, and rows whose squares sum to twice the energy of bending across strips.

    A basis is (4 × nodes, modes), with its warping still to be multiplied by π/L.
    """
    square, length = folded.model, size(folded.model)
    space = _vlasov(folded, length)
    restraints = _restraints(square)
    if len(restraints):
        warps = np.tile(WARPS, len(square.nodes))
        units = np.tile([1, 1, 1 / length, length], len(square.nodes))
        # A constraint holds at every length, so for sway and for warping apart.
        rows = np.vstack([restraints * warps, restraints * (1 - warps)])
        norms = np.linalg.norm(rows / units, axis=1, keepdims=True)
        space = space @ _split(rows / np.where(norms, norms, 1) @ space, 1e-7)[1]
    main = sorted({node for flat in folded.flats for node in (flat.nodes[0], flat.nodes[-1])})
    warped, local = (space @ part for part in _split(space[2::4][main] / length, 1e-8))
    local[2::4] = 0

    kinks, chords, stiffness = _kinks(square)
    # (4a² + 4ab + 4b²) D/b is twice the energy of a strip whose ends turn by a and b.
    root = np.sqrt(stiffness)[:, None]
    bending = np.vstack([root * 3**0.5 * (kinks[0] + kinks[1]), root * (kinks[0] - kinks[1])])
    # An angle or a tee turns about its fold for nothing: the faint last rows stop it.
    effort = np.vstack([bending, 1e-6 * root.min() * chords])
    warped = warped - local @ np.linalg.lstsq(effort @ local, effort @ warped)[0]

    rigid = _split(length * np.vstack(list(kinks)) @ warped, 1e-5)[1]
    Ey = square.materials[:, 1]
    distortion = np.linalg.svd(rigid.T @ overlap(square, warped, Ey))[2][rigid.shape[1] :].T
    return (warped @ rigid, warped @ distortion, local), bending


def overlap(model: Model, basis: Floats, moduli: Floats) -> Floats:
    """∫ E vᵢ vⱼ dA for the warping v of each pair of modes."""
    first, second = basis[2::4][model.strips.T]
    weights = moduli * widths(model) * model.thickness / 6
    total = first.T * weights @ (2 * first + second) + second.T * weights @ (first + 2 * second)
    return np.asarray(total)


def _split(matrix: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """Orthonormal directions that `matrix` acts on, and those that it sends to zero."""
    _, values, directions = np.linalg.svd(matrix, full_matrices=len(matrix) < matrix.shape[1])
    rank = int((values > tolerance).sum())
    return directions[:rank].T, directions[rank:].T


def _vlasov(folded: Folded, length: float) -> Floats:
    """(4 × nodes, modes): every displacement without shear or stretching across the flats."""
    nodes, flats = folded.model.nodes, folded.flats
    main = sorted({node for flat in flats for node in (flat.nodes[0], flat.nodes[-1])})
    inner = len(nodes) - len(main)
    ends = np.zeros((len(nodes), 4, 3 * len(main)))
    ends[main, :3] = np.eye(3 * len(main)).reshape(len(main), 3, -1) * [[1], [1], [length]]
    plates = np.zeros((len(nodes), 4, inner + len(nodes)))
    plates[:, 3, inner:] = np.eye(len(nodes)) / length
    rows, column = [], 0
    for flat in flats:
        a, *between, b = flat.nodes
        span = nodes[b] - nodes[a]
        width = np.hypot(*span)
        along = span / width
        slide = (ends[a, 2] - ends[b, 2]) / width  # without shear, u = −dv/ds
        rows += [along @ ends[a, :2] - slide, along @ ends[b, :2] - slide]
        fraction = (nodes[between] - nodes[a]) @ along / width
        ends[between, :2] = np.outer(along, slide)
        ends[between, 2] = ends[a, 2] - np.outer(fraction, slide) * width
        plates[between, :2, column + np.arange(len(between))] = -along[1], along[0]
        column += len(between)
    allowed = _split(np.array(rows), 1e-8)[1]
    return np.concatenate([ends @ allowed, plates], axis=2).reshape(4 * len(nodes), -1)


def _kinks(model: Model) -> tuple[Floats, Floats, Floats]:
    """Rows for each strip: the rotation of its ends from its chord, that of the chord, and D/b."""
    (i, j), each = model.strips.T, np.arange(len(model.strips))
    span, b = spans(model), widths(model)
    chords = np.zeros((len(each), len(model.nodes), 4))
    chords[each, j, :2] = span[:, ::-1] * [-1, 1] / b[:, None] ** 2
    chords[each, i, :2] = -chords[each, j, :2]
    kinks = np.stack([-chords, -chords])
    kinks[0, each, i, 3] = kinks[1, each, j, 3] = 1
    Ex, _, nu_x, nu_y, _ = model.materials.T
    stiffness = Ex * model.thickness**3 / (12 * (1 - nu_x * nu_y) * b)
    return kinks.reshape(2, len(each), -1), chords.reshape(len(each), -1), stiffness


def _restraints(model: Model) -> Floats:
    """A row, equal to zero, for each fixed freedom and each constraint equation."""
    count = model.fixed.size
    rows: dict[int, Floats] = defaultdict(lambda: np.zeros(count))
    for row in model.constraints:
        left = 4 * row.node + FREEDOMS.index(row.freedom)
        if left not in rows:
            rows[left][left] = 1
        rows[left][4 * row.other + FREEDOMS.index(row.other_freedom)] -= row.factor
    fixed = np.flatnonzero(model.fixed)[:, None] == np.arange(count)
    return np.vstack([fixed.astype(float), *rows.values()])
