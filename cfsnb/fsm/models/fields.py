"""Reading the fields of a model as arrays, with errors that name them."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from cfsnb.fsm.models.shape_functions import ENDS, Floats
from cfsnb.units import InputError

MAX_TERM = 1000


def read_lengths(lengths: ArrayLike) -> Floats:
    values = _floats(lengths, "lengths").ravel()
    bad = ~(np.isfinite(values) & (values > 0))
    if bad.any():
        raise InputError(
            f"{word(values[bad][0])} is not a positive, finite length", field="lengths"
        )
    return values


def word(value: float) -> str:
    return "NaN" if np.isnan(value) else f"{value:g}"


def _floats(value: ArrayLike, field: str) -> Floats:
    if hasattr(value, "units"):
        raise InputError("give plain numbers in the model's own units, not a quantity", field=field)
    try:
        return np.array(value, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"expected an array of plain numbers ({error})", field=field) from None


def read_pairs(value: ArrayLike, field: str, row: str) -> Floats:
    array = _floats(value, field)
    if array.ndim != 2 or array.shape[1] != 2 or not len(array):
        raise InputError(
            f"expected rows of {row}, not an array of shape {array.shape}", field=field
        )
    return array


def read_each(value: ArrayLike, shape: tuple[int, ...], field: str, owner: str) -> Floats:
    given, array = _floats(value, field), np.empty(shape)
    try:
        array[...] = given
    except ValueError:
        raise InputError(
            f"give one for all, or one for each {owner}: shape {shape}, not {given.shape}",
            field=field,
        ) from None
    return array


def read_ends(ends: str) -> str:
    name = str(ends).strip().upper()
    if name not in ENDS:
        raise InputError(f"{ends!r} is not one of {', '.join(ENDS)}", field="ends")
    return name


def read_terms(terms: int | Iterable[int]) -> tuple[int, ...]:
    if isinstance(terms, int) and terms == 1:  # nearly every model
        return (1,)
    given = _floats(list(terms) if isinstance(terms, Iterable) else terms, "terms")
    if not given.size or not np.all((given == given.round()) & (given >= 1) & (given <= MAX_TERM)):
        raise InputError(
            f"give whole numbers from 1 to {MAX_TERM}, not {given.tolist()}", field="terms"
        )
    return tuple(sorted({int(m) for m in given.flat}) if given.ndim else range(1, int(given) + 1))
