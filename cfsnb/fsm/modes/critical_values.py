"""The critical local and distortional values of a section or model, in one call."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cfsnb.fsm.models.loading import as_model, plain
from cfsnb.fsm.models.model import Model, size
from cfsnb.fsm.modes.analysis import Analysis, analysis_of, reading
from cfsnb.fsm.modes.readings import (
    BY_WORK,
    CHOSEN,
    INTERPOLATED,
    Reading,
    mix,
    slenderness,
)
from cfsnb.fsm.modes.results import Critical, CriticalMode, make_up
from cfsnb.fsm.modes.two_step import SAME, TwoStep
from cfsnb.fsm.modes.work_ratio import work_ratios, works
from cfsnb.fsm.solver.problem import checked
from cfsnb.fsm.solver.signature_curve import DeferredSignature, trace
from cfsnb.fsm.solver.solution import Signature
from cfsnb.fsm.solver.threads import one_thread
from cfsnb.units import InputError

KINDS = "local", "distortional"
NOT_FOUND = (
    "No curve has a minimum of this kind, which does not rule the mode out: "
    "choose a half-wavelength for it, or give its value."
)

Values = dict[str, Reading | None]


@one_thread()
def critical(
    section: Any,
    load: str | None = None,
    *,
    local_at: Any = None,
    distortional_at: Any = None,
    lengths: ArrayLike | None = None,
    **options: Any,
) -> Critical:
    """The critical local and distortional load factors, each with its half-wavelength and basis.

    Parameters
    ----------
    section
        A `Model`, or a section such as "600S162-54".
    load
        For a section: "P" (the default), "Mx", "-Mx", "My" or "-My".
    local_at, distortional_at
        Half-wavelengths at which to read the curve: quantities, or numbers in inches or the
        Model's units. Default: those of the two-step rule.
    lengths
        Those of the curve returned, which the search does not use. Default: as for `signature`.
    **options
        For a section, those of `fsm.model`: Fy, E, nu, restrained and k_phi.

    Examples
    --------
    >>> found = critical("600S162-54", "P", Fy="50 ksi")
    >>> round(found.local.load_factor, 3), found.local.basis
    (0.281, 'distinct minimum')
    >>> round(found.distortional.load_factor, 3), round(found.distortional.half_wavelength, 1)
    (0.457, 16.3)
    """
    model = as_model(section, load, **options)
    analysis = analysis_of(model)
    chosen: Values = {
        kind: _chosen(analysis, length, f"{kind}_at")
        for kind, length in zip(KINDS, (local_at, distortional_at), strict=True)
        if length is not None
    }
    if lengths is not None or len(analysis.model.lengths):
        curve = trace(analysis.problem, lengths)
    else:  # most designs never look at it
        curve = DeferredSignature(analysis.model, analysis.curve.minima)
    notes = _notes_on(model, analysis)
    if analysis.no_pure_modes:
        return _result(_by_work_ratio(analysis.curve) | chosen, None, curve, notes)

    rules = [(weight, TwoStep(analysis, pure)) for weight, pure in analysis.foldings]
    _, rule = max(rules, key=lambda pair: pair[0])
    values = _mixed([(weight, each.values) for weight, each in rules]) | chosen
    found = _result(values, rule, curve, notes)
    if chosen:
        return found
    other = _mixed([(weight, each.stiffener_as_local()) for weight, each in rules])
    if not other["local"] or slenderness(other["local"]) <= slenderness(values["local"]) * (
        1 + SAME
    ):
        return found
    note = (
        "A short wave that moves a stiffener may be called local or distortional. As local, it "
        f"brings the local load factor down to {other['local'].load_factor:.3g}."
    )
    alternative = _result(other, rule, curve, [*notes, note])
    return replace(found, notes=(*found.notes, note), alternatives=(alternative,))


def _mixed(parts: list[tuple[float, Values]]) -> Values:
    return {kind: mix((weight, values[kind]) for weight, values in parts) for kind in KINDS}


def _chosen(analysis: Analysis, value: Any, name: str) -> Reading:
    try:
        (length,) = checked(analysis.model, plain(value, "in", name), 1).tolist()
    except InputError as error:
        raise error.of_field(name) from None
    mode = analysis.lowest(length)
    if analysis.no_pure_modes:
        return Reading(mode.load_factor, CHOSEN, mode, None)
    return reading(analysis.foldings[0][1], mode, CHOSEN)


def _by_work_ratio(curve: Signature) -> Values:
    """A minimum shorter than the section is local whatever its λw, as S100's Commentary has."""
    values: Values = dict.fromkeys(KINDS)
    for mode in sorted(curve.minima, key=lambda mode: -mode.load_factor):  # the lowest last
        found = Reading(mode.load_factor, BY_WORK, mode, None)
        (kind,) = work_ratios(mode).labels
        if kind in values:
            values[kind] = found
        if mode.length < np.ptp(mode.model.nodes, axis=0).max():
            values["local"] = found
    return values


def _result(values: Values, rule: TwoStep | None, curve: Signature, notes: list[str]) -> Critical:
    present = {kind: value for kind, value in values.items() if value}
    limit = _local_limit(rule) if rule else None
    local = values["local"]
    if limit and local and local.basis == INTERPOLATED and local.load_factor > limit:
        del present["local"]  # a faint minimum, which has yet to reach the limit
    modes = _described(present, curve.model)
    absent = {kind: _why_absent(kind, rule, limit) for kind in KINDS if kind not in modes}
    if rule:
        notes = notes + _global_modes_passed(rule, present) + _unused_minima(rule, present)
    return Critical(
        modes.get("local"), modes.get("distortional"), absent, limit, curve, tuple(notes)
    )


def _described(values: dict[str, Reading], model: Model) -> dict[str, CriticalMode]:
    if not values:
        return {}
    lengths = np.array([value.mode.length for value in values.values()])
    shapes = np.array([value.mode.shape[0] for value in values.values()])
    _, _, ratios = works(model, lengths, shapes)
    return {
        kind: CriticalMode(kind, mode.length, load_factor, basis, ratio, shares, mode)
        for (kind, (load_factor, basis, mode, shares)), ratio in zip(
            values.items(), ratios.tolist(), strict=True
        )
    }


def _local_limit(rule: TwoStep) -> float | None:
    """The level that the pure local curve settles to, if plates can turn about a common fold."""
    if rule.values["local"] and rule.pure.counts["global"] % 4 == 0:
        return None  # the twist of each piece warps it, and so is not a local mode
    long, longer = rule.pure.curve("local", size(rule.pure.model) * np.array([316, 1000]))
    return float(longer) if 0.99 * long < longer < 1.01 * long < np.inf else None


def _why_absent(kind: str, rule: TwoStep | None, local_limit: float | None) -> str:
    if rule is None:
        return NOT_FOUND
    if kind == "distortional" and not rule.can_distort:
        if rule.pure.cells:
            return "A closed cell has no free flange to distort, and its racking has no minimum."
        return "The section has too few free folds to distort."
    if kind == "local" and local_limit is not None:
        return (
            "The plates turn about their common fold, which is torsional buckling of the "
            "member: it has no critical half-wavelength, and for long members approaches a "
            f"load factor of {local_limit:.3g}."
        )
    if np.isinf(rule.pure.curve(kind, size(rule.pure.model) * np.geomspace(0.1, 316, 8))).all():
        return f"This load does not compress any pure {kind} mode."
    if kind == "distortional" and rule.barely_distorts:
        return "This load hardly compresses any pure distortional mode."
    return NOT_FOUND


def _notes_on(model: Model, analysis: Analysis) -> list[str]:
    notes = list(model.unapplied)
    if analysis.model is not model:
        notes.append("Critical values are for one half-wave between simple supports.")
    if any(spring.at is not None for spring in model.springs):
        notes.append("A spring at a point acts once in every half-wave, however short.")
    if not model.thickness.all():
        notes.append(
            "Strips of zero thickness may part the section. A part that moves as a whole counts "
            "as global, so take the distortional value from a section with a thinned web."
        )
    if analysis.no_pure_modes:
        notes.append(
            f"Minima are named by work ratio and length, because {analysis.no_pure_modes}."
        )
    return notes


def _global_modes_passed(rule: TwoStep, values: dict[str, Reading]) -> list[str]:
    value = values.get("distortional")
    if value is None or value.basis == CHOSEN:
        return []
    first = rule.analysis.lowest(value.mode.length)
    if first.load_factor > 0.999 * value.mode.load_factor or value.mode.model is not first.model:
        return []
    number = sum(
        m.load_factor <= value.mode.load_factor for m in rule.analysis.several(first.length)
    )
    return [
        "At the pure distortional half-wavelength the lowest mode, at a load factor of "
        f"{first.load_factor:.3g}, is global; mode {number} was read instead."
    ]


def _unused_minima(rule: TwoStep, values: dict[str, Reading]) -> list[str]:
    """Minima below every value reported, and two minima of one kind: a user may differ."""
    least = min((value.load_factor for value in values.values()), default=np.inf)
    notes = []
    for minimum in rule.minima:
        if any(value.mode is minimum.mode for value in values.values()):
            continue
        passed_over = any(
            rule.claim(kind, minimum) == 1 and value.basis != CHOSEN
            for kind, value in values.items()
        )
        if minimum.shares and (passed_over or minimum.load_factor < 0.99 * least):
            notes.append(
                f"A minimum with load factor {minimum.load_factor:.3g} is not used: it is "
                f"{make_up(minimum.shares)}."
            )
    return notes
