"""What a report is made of, whatever its format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Section(NamedTuple):
    """The title of a part of the report."""

    text: str


class Heading(NamedTuple):
    """What the following lines are about: a term, a person, a document."""

    text: str
    apart: bool = False
    """In plain text, a line is skipped after it too."""


class Line(NamedTuple):
    """Text that wraps where it must."""

    text: str
    indent: int = 1


class Column(NamedTuple):
    width: int
    """In characters. A longer cell wraps."""
    title: str = ""
    right: bool = False


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Iterable[Sequence[str]]
    """Read once, as they are printed."""


Block = Section | Heading | Line | Table


@dataclass(frozen=True)
class Printout:
    title: str
    byline: str
    blocks: Iterable[Block]
    landscape: bool = False
    columns: int = 1
    """On a page of a PDF."""
