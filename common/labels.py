"""Comparing and ordering labels, the same way on every database."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any, Protocol, TypeVar

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u2060\ufeff\x00"))
_UNDECOMPOSED = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "\u0131": "i"}
)
_WORD = re.compile(r"[^\W_]+")
_NUMBER = re.compile(r"\d+")
_SORT_KEY_BYTES = 1000


class _Named(Protocol):
    name: Any


_Row = TypeVar("_Row", bound=_Named)


def tidy(text: str) -> str:
    """The text as it is stored: composed, on one line, with single spaces."""
    if not text.isascii() or "\x00" in text:
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def fold(label: str) -> str:
    """The lookup key: the label ignoring case, spacing and Unicode form. Accents count."""
    if not label.isascii():
        label = unicodedata.normalize("NFKC", label.translate(_INVISIBLE))
        label = unicodedata.normalize("NFKC", label.casefold())
    return " ".join(label.lower().split())


def find_named(rows: Iterable[_Row], name: str) -> _Row | None:
    """The exact spelling first. Not by `iexact`, which on SQLite knows only ASCII's case."""
    found = (row for row in rows if fold(row.name) == fold(name))
    return min(found, key=lambda row: row.name != name, default=None)


def unaccent(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(c for c in letters if not unicodedata.combining(c)).translate(_UNDECOMPOSED)


def sort_key(label: str) -> bytes:
    """A person's order: word by word, numbers by value, accents and punctuation aside.

    Bytes, because both databases compare them alike whatever their collation.
    """
    words = " ".join(_WORD.findall(unaccent(label)))
    words = _NUMBER.sub(lambda number: number[0].zfill(8), words)
    return f"{words}\x01{label}".encode()[:_SORT_KEY_BYTES]
