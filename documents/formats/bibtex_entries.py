"""Cutting BibTeX into entries and fields, so that a broken entry costs only itself.

Exports repeat fields and keys, and put blanks in both, which stricter parsers refuse.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from common.errors import Rejected

ENTRY_START = re.compile(r"^[ \t]*@[ \t]*([A-Za-z]\w*)\s*([{(])", re.M)

_NEXT_ENTRY = re.compile(r"@\s*([A-Za-z]\w*)\s*([{(])")
_KEY = re.compile(r"[^,={}]*+(?:\{[^,={}]*\}[^,={}]*+)*+,|[^,={}()]*+(?=[})])")
_GAP = re.compile(r"(?:[\s,]++|%[^\n]*+)*+")
_NAME = re.compile(r'([^=,{}"\n]++)\s*=\s*')
_WORD = re.compile(r'[^,#{}()"\n]*')
_JOIN = re.compile(r"\s*#\s*")
_SIGN = re.compile(r'\\.|[{}"]', re.S)
_LONGEST_STRING = 10_000


class BibEntry(NamedTuple):
    place: str
    kind: str
    key: str
    fields: dict[str, str]


class _BrokenError(Exception):
    pass


def bib_entries(lines: Iterable[str]) -> Iterator[BibEntry | Rejected]:
    strings: dict[str, str] = {}
    for number, text in _blocks(lines):
        at = 0
        while start := _NEXT_ENTRY.search(text, at):
            # An address or a commented-out entry in the text between entries starts none.
            before = text[at : start.start()].rpartition("\n")[2].strip(" \t,")
            number += text.count("\n", at, start.start())
            kind, place, at = start[1].lower(), f"line {number}", start.end()
            if kind in ("comment", "preamble") or before:
                break
            key = None if kind == "string" else _KEY.match(text, at)
            try:
                fields, at = _fields(text, key.end() if key else at, strings)
            except _BrokenError as error:
                yield Rejected(place, str(error))
                break
            number += text.count("\n", start.start(), at)
            if kind == "string":
                strings |= {name: value[:_LONGEST_STRING] for name, value in fields.items()}
            else:
                yield BibEntry(place, kind, key[0].strip(", \n") if key else "", fields)


def _blocks(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """From each line that starts an entry to the next such line."""
    block: list[str] = []
    first = 1
    for number, line in enumerate(lines, 1):
        if "@" in line and ENTRY_START.match(line):
            yield first, "".join(block)
            block, first = [], number
        block.append(line)
    yield first, "".join(block)


def _fields(text: str, at: int, strings: dict[str, str]) -> tuple[dict[str, str], int]:
    fields: dict[str, str] = {}
    while True:
        at = _end_of(_GAP, text, at)
        if text[at : at + 1] in ("}", ")"):
            return fields, at + 1
        if not (named := _NAME.match(text, at)):
            found = " ".join(text[at : at + 40].split())
            raise _BrokenError(
                f"a field was expected at “{found}”" if found else "the entry's brace never closes"
            )
        name = named[1].strip().lower()
        value, at = _value(text, named.end(), strings, name)
        if name in ("keywords", "keyword") and name in fields:
            fields[name] += f"; {value}"
        elif not fields.get(name):
            fields[name] = value


def _value(text: str, at: int, strings: dict[str, str], name: str) -> tuple[str, int]:
    parts = []
    while True:
        if text[at : at + 1] in ("{", '"'):
            end = _closing(text, at, name)
            parts.append(text[at + 1 : end])
            at = end + 1
        else:
            end = _end_of(_WORD, text, at)
            word, at = text[at:end].strip(), end
            parts.append(strings.get(word.lower(), word))
        if not (join := _JOIN.match(text, at)) or len(parts) > 200:
            return "".join(parts), at
        at = join.end()


def _closing(text: str, at: int, name: str) -> int:
    depth = 0
    closer = "}" if text[at] == "{" else '"'
    for sign in _SIGN.finditer(text, at + 1):
        # A Windows path may end in a backslash, which then escapes nothing.
        ends_path = sign[0] == "\\}" and name in ("file", "url")
        if depth == 0 and (sign[0] == closer or ends_path):
            return sign.end() - 1
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
    raise _BrokenError(f"a brace or quotation mark in the field “{name[:40]}” never closes")


def _end_of(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at
