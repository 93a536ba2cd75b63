"""Where a clause puts its working: on a sheet, or nowhere.

A clause is written once, on floats in kip, inch and radian. With `Working(sheet)` each step becomes
a line of that sheet. With `SCRATCH` the same formulas are only evaluated, which is fast enough for
hundreds of stations and load combinations.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from cfsnb.calc import Formula, Sheet
from cfsnb.units import Quantity, base, base_factor, parse_unit

T = TypeVar("T")


class Value(float):
    """A float that remembers its line of a sheet, so that later lines print that line's symbol."""

    quantity: Quantity


def known(quantity: Quantity) -> Value:
    """A quantity, such as `sheet["Fy"]`, as an argument for a clause."""
    value = Value(base(quantity))
    value.quantity = quantity
    return value


def _quantity(number: float, unit: str) -> Quantity:
    if isinstance(number, Value):
        return number.quantity
    parsed = parse_unit(unit)
    return Quantity(number / base_factor(parsed), parsed)


class Working:
    """Works the steps of a clause, and writes them if it has a sheet. Make one for each sheet."""

    def __init__(self, sheet: Sheet | None = None) -> None:
        self.sheet = sheet
        self.whole = self
        """The working of the whole sheet, in which names take no suffix."""
        self._suffixes: tuple[tuple[str, Collection[str]], ...] = ()
        self._results: dict[Any, Any] = {}

    def part(self, suffix: str, *, unsuffixed: Collection[str] = ()) -> "Working":
        """A part of the sheet whose names end in `suffix`, so that a clause can be worked again."""
        if self.sheet is None or not suffix:
            return self
        part = Working(self.sheet)
        part.whole, part._results = self.whole, self._results
        part._suffixes = ((suffix, frozenset(unsuffixed)), *self._suffixes)
        return part

    def name(self, name: str) -> str:
        """What `name` is called on the sheet."""
        if not self._suffixes:
            return name
        return name + "".join(suffix for suffix, exempt in self._suffixes if name not in exempt)

    def once(self, clause: Callable[..., T], *arguments: Hashable) -> T:
        """`clause(work, *arguments)`, written only the first time that this part asks for it."""
        if self.sheet is None:
            return clause(self, *arguments)
        key = self._suffixes, clause, arguments
        if key not in self._results:
            self._results[key] = clause(self, *arguments)
        result: T = self._results[key]
        return result

    def apply(
        self, formula: Formula, name: str = "", /, *, description: Any = "", **arguments: float
    ) -> float:
        """Works a formula. Every argument must be given: none is looked up on the sheet."""
        if self.sheet is None:
            number: float = formula.number(**arguments)
            return number
        if arguments.keys() != set(formula.arguments):
            raise TypeError(f"{formula.name} takes {', '.join(formula.arguments)}")
        quantities: dict[str, Any] = {
            key: _quantity(number, formula.symbols[key].unit) for key, number in arguments.items()
        }
        name = self.name(name or formula.name)
        return known(self.sheet.apply(formula, name, description=description, **quantities))

    def value(
        self,
        name: str,
        number: float,
        unit: str,
        description: str,
        *,
        ref: str = "",
        given: bool = False,
        uses: Iterable[float] = (),
        shown: str = "",
        keep_unit: bool = False,
    ) -> float:
        """States a number that no formula works out. `uses` holds the values that it rests on.

        `unit` gives its kind; with `keep_unit` the sheet shows it in that very unit.
        """
        if self.sheet is None:
            return number
        sources = self.sheet.sources(used.quantity for used in uses if isinstance(used, Value))
        stated = self.sheet.value(
            self.name(name),
            _quantity(number, unit),
            description,
            ref=ref,
            given=given,
            uses=sources,
            shown=self._symbol(shown) if shown else "",
            unit=unit if keep_unit else None,
        )
        return known(stated)

    @property
    def mark(self) -> str:
        """What this part adds to a symbol's subscript, such as ",y,rev"."""
        return "".join(suffix for suffix, _ in self._suffixes).replace("_", ",")

    def _symbol(self, shown: str) -> str:
        return shown + (self.mark if "_" in shown else self.mark.replace(",", "_", 1))

    def check(self, name: str, demand: float, capacity: float, unit: str, *, ref: str) -> float:
        """Records |demand| ≤ capacity, and returns their ratio."""
        if self.sheet is None:
            return abs(demand) / capacity
        return self.sheet.check(name, _quantity(demand, unit), _quantity(capacity, unit), ref=ref)

    def heading(self, text: str) -> None:
        if self.sheet is not None:
            self.sheet.heading(text)

    def note(self, text: str, *, cure: str = "") -> None:
        if self.sheet is not None:
            self.sheet.note(text, cure=cure)

    def assume(self, text: str, *, cure: str = "") -> None:
        if self.sheet is not None:
            self.sheet.assume(text, cure=cure)

    def warn(self, text: str, *, cure: str = "") -> None:
        if self.sheet is not None:
            self.sheet.warn(text, cure=cure)

    def not_checked(self, text: str, *, cure: str = "") -> None:
        if self.sheet is not None:
            self.sheet.not_checked(text, cure=cure)

    def cannot_check(self, text: str, *, cure: str) -> None:
        if self.sheet is not None:
            self.sheet.cannot_check(text, cure=cure)

    def table(self, caption: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Give the rows as a generator, so that they are made only for a sheet."""
        if self.sheet is not None:
            self.sheet.table(caption, header, rows)


SCRATCH = Working()
"""Works the steps and writes nothing."""
