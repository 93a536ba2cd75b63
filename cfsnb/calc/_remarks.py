"""Writing on a sheet all that is not a number: headings, remarks, tables and figures."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from cfsnb.calc.report.entries import (
    Attachment,
    Entry,
    Fact,
    Figure,
    Heading,
    Remark,
    Tabulation,
)
from cfsnb.units import (
    System,
)


class RemarkWriter:
    """The base of `StepWriter`, and so of `Sheet`."""

    def __init__(self) -> None:
        self._entries: list[Entry] = []
        self._said: list[Remark | Fact] = []  # nothing is said twice
        self._in_aside = False
        self._open = True

    def heading(self, text: str, *, aside: bool = False, hidden: bool = False) -> None:
        """Starts a part of the working.

        Parameters
        ----------
        text
            The heading.
        aside
            True for a comparison, or a method that was not chosen. Short printouts leave it off.
        hidden
            True for an aside whose values are kept for scripts, and shown only by `part`.
        """
        self._add(Heading(text, aside or hidden, hidden))
        self._in_aside = aside or hidden

    def state(self, label: str, text: str | Callable[[System], str]) -> None:
        """A fact for the summary, such as `state("Bracing", "continuous")`.

        Parameters
        ----------
        label
            What the fact is about: Section, Steel, Bracing, Loads.
        text
            The fact. If it holds quantities, give a function of the units, "us" or "si".
        """
        self._add(Fact(label, text))

    def note(self, text: str, *, cure: str = "") -> None:
        """A remark at this place in the working.

        Parameters
        ----------
        text
            For whoever checks the sheet.
        cure
            What the user can change. It is shown on screen, and never printed.
        """
        self._add(Remark("note", text, cure))

    def assume(self, text: str, *, cure: str = "") -> None:
        """An assumption, listed after the inputs.

        Parameters
        ----------
        text, cure
            As for `note`.
        """
        self._add(Remark("assumption", text, cure))

    def warn(self, text: str, *, cure: str = "") -> None:
        """A warning, shown here and in the summary.

        Parameters
        ----------
        text, cure
            As for `note`.
        """
        self._add(Remark("warning", text, cure))

    def not_checked(self, text: str, *, cure: str = "") -> None:
        """A limit state that this sheet leaves to the engineer, listed in the summary.

        Parameters
        ----------
        text, cure
            As for `note`.
        """
        self._add(Remark("not checked", text, cure))

    def cannot_check(self, text: str, *, cure: str) -> None:
        """A demand that was given but not checked. The sheet is INCOMPLETE, unless it fails.

        Parameters
        ----------
        text, cure
            As for `note`.
        """
        self._add(Remark("incomplete", text, cure))

    def table(
        self,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Sequence[Any]],
        *,
        in_summary: bool = False,
    ) -> None:
        """A table.

        Parameters
        ----------
        caption, header
            Its title, and the names of its columns. With no names, each row is a label and a text.
        rows
            Cells of text, numbers, quantities, or functions that give text for "us" or "si".
        in_summary
            True to put it on page 1.
        """
        self._add(Tabulation(caption, tuple(header), tuple(map(tuple, rows)), in_summary))

    def figure(
        self,
        caption: str,
        draw: Callable[..., object],
        *,
        projection: str | None = None,
        in_summary: bool = False,
        subject: object = None,
    ) -> None:
        """A figure, which is drawn only when it is wanted.

        Parameters
        ----------
        caption
            Its title.
        draw
            Called as `draw(ax=..., units=...)` with Matplotlib axes and "us" or "si".
        projection
            Matplotlib's, such as "3d".
        in_summary
            True to put it on page 1, which has room for two.
        subject
            The strip or frame result that it shows, for a panel to animate.
        """
        self._add(Figure(caption, draw, projection, in_summary, subject))

    def attach(self, name: str, description: str, content: Callable[[], bytes]) -> None:
        """A file for the exported sheet to carry.

        Parameters
        ----------
        name, description
            The file's name, and what it holds.
        content
            A function that makes its bytes, called only when the sheet is saved.
        """
        self._add(Attachment(name, description, content))

    def _add(self, entry: Entry) -> None:
        self._require_open()
        if isinstance(entry, Remark | Fact):
            if entry in self._said:
                return
            self._said.append(entry)
        self._entries.append(entry)

    def _require_open(self) -> None:
        if not self._open:
            raise TypeError("a finished sheet cannot change; run its calculation again")
