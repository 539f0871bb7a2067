"""Cutting chemical words at their fragments: di'chloro'nitro'benzene.

After Heym, Siegel, Steensland and Vo, "Computer Recognition and Segmentation of Chemically
Significant Words for KWIC Indexing" (1976).
"""

import re
from collections.abc import Iterable, Mapping
from enum import StrEnum
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from thesaurus.chemistry.fragments import Fragment, Kind, shipped_fragments
from thesaurus.chemistry.patterns import ROOTS, VOWELS, Patterns, Reading
from thesaurus.chemistry.recognition import FIVE_LETTER_WORDS, Recogniser

MARK = "'"
LONGEST_WORD = 120
_LONGEST_RUN = 6
_SHORTEST_UNLISTED = 5
_REMEMBERED_WORDS = 200_000
_LETTERS = re.compile(r"[^\W\d_]+")
_COMPOUND_NUMERAL = re.compile("(?:tri|tetra|penta|hexa|hepta|octa)decyl")
_ONSET = re.compile(
    "(?:[^aeiouy]|[bcfgkps]l|[bcdfgpt]r|[cprst]h[lr]?|phth|s[cmnpqt]r?|p[st])?[aeiouy]"
)
_SUBSTITUTING = ("yl", "ylene", "ylidene")
_JOINING = ("o", "yl", "oxy")


class Doubt(StrEnum):
    """Why a person should look at a word."""

    MULTIPLIER = "a multiplier is followed by an unlisted string"
    TERMINAL = "a terminal suffix is not at the end of the word"
    SUFFIXES = "suffixes that end in o or i are followed by an unlisted string"
    NUMERAL = "a compound multiplier is followed by yl: one chain, or several?"
    ELEMENT = "an unlisted string is followed by an element"
    SHORT = "a cut would leave a very short unlisted string"
    ONSET = "a cut would come before letters that cannot begin a word"


class Segmentation(NamedTuple):
    """With a doubt, `cuts` has only those that the doubt does not touch."""

    cuts: tuple[int, ...] = ()
    doubt: Doubt | None = None


class Segmenter:
    def __init__(
        self, extra: Iterable[Fragment] = (), answers: Mapping[str, str] | None = None
    ) -> None:
        """`answers` maps a word to a person's marking of it, which overrules the rules."""
        self._made_from = (list(extra), dict(answers or {}))
        fragments = [*shipped_fragments(), *self._made_from[0]]
        self._recogniser = Recogniser(fragments)
        self._patterns = Patterns(fragments)
        self._answers = {word: cuts_of(marked) for word, marked in (answers or {}).items()}
        self.examine = lru_cache(_REMEMBERED_WORDS)(self._examine)

    def __reduce__(self) -> tuple[object, ...]:
        return Segmenter, self._made_from

    def segments(self, word: str) -> tuple[str, ...]:
        """The word in pieces, in its own case. A plain word is one piece."""
        cuts = self.examine(word).cuts
        if not cuts:
            return (word,)
        return tuple(word[start:end] for start, end in pairwise((0, *cuts, len(word))))

    def parts(self, word: str) -> tuple[str, ...]:
        """What else the word should be found by: its segments, and runs of them."""
        if not self.examine(word).cuts:
            return ()
        pieces = self.segments(word)
        runs = (
            "".join(pieces[start : start + length])
            for length in range(1, min(len(pieces), _LONGEST_RUN + 1))
            for start in range(len(pieces) - length + 1)
        )
        return tuple(dict.fromkeys(run for run in runs if not self.is_minor(run)))

    def is_minor(self, segment: str) -> bool:
        """A multiplier or a particle, which nobody would look a word up by."""
        return segment.lower() in self._recogniser.minor

    def mark(self, text: str) -> str:
        """The text with an apostrophe at each cut."""
        return _LETTERS.sub(lambda word: MARK.join(self.segments(word[0])), text)

    def _examine(self, word: str) -> Segmentation:
        if not word.isascii() or len(word) > LONGEST_WORD:
            return Segmentation()
        if not word.isalpha():
            runs = _LETTERS.finditer(word)
            return Segmentation(tuple(r.start() + c for r in runs for c in self.examine(r[0]).cuts))
        word = word.lower()
        if word in self._answers:
            return Segmentation(self._answers[word])
        if not self._recogniser.recognises(word):
            return Segmentation()
        if word in FIVE_LETTER_WORDS:
            return Segmentation((2,))
        readings = self._patterns.readings(word)
        if not _is_complete(whole := readings.get(len(word), ())):
            return self._around_unlisted(word, readings)
        cuts = tuple(segment.end for segment in whole[:-1])
        ambiguous = any(_COMPOUND_NUMERAL.match(word, start) for start in (0, *cuts))
        return Segmentation(cuts, Doubt.NUMERAL if ambiguous else None)

    def _around_unlisted(self, word: str, readings: dict[int, Reading]) -> Segmentation:
        """Cut what is sure before and after a string that the dictionary lacks."""
        heads = [r for end, r in readings.items() if r and end < len(word) and _leads(word, r)]
        head = max(heads, key=lambda reading: reading[-1].end, default=())
        start = head[-1].end if head else 0
        if not head and not self._recogniser.is_sure(word):
            return Segmentation()
        stop, tail = self._tail(word, start)
        unlisted = word[start:stop]
        before = [segment.end for segment in head]
        after = [stop, *(segment.end for segment in tail)][:-1]
        doubt = self._doubt(word, start, stop, readings)
        short = len(unlisted) < _SHORTEST_UNLISTED
        if tail and (stop, Kind.STEM) in self._patterns.matches(word, start):
            doubt = None
        elif head and (short or not _ONSET.match(unlisted)):
            before.pop()
            if tail or not short:
                doubt = Doubt.SHORT if short else Doubt.ONSET
        elif head and doubt is Doubt.SUFFIXES and unlisted[0] in "oi":
            before.pop()
        counted = tail and tail[0].kind is Kind.MULTIPLIER and not short
        if tail and not counted and (len(unlisted) < 4 or not unlisted.endswith(_JOINING)):
            del after[0]
        if tail and tail[0].kind is Kind.ELEMENT and tail[0].fragments == 1:
            after, doubt = [cut for cut in after if cut != stop], Doubt.ELEMENT
        return Segmentation((*before, *after), doubt)

    def _tail(self, word: str, start: int) -> tuple[int, Reading]:
        """The longest end of the word that is surely chemical, and where it begins."""
        for place in range(start + 1, len(word) - 2):
            reading = self._patterns.readings(word, place).get(len(word), ())
            if not _is_complete(reading):
                continue
            first = reading[0]
            if first.kind is Kind.ELEMENT and start:
                return place, reading
            if first.kind is not Kind.PARTICLE and self._recogniser.is_sure(word[place:]):
                return place, reading
        return len(word), ()

    def _doubt(
        self, word: str, start: int, stop: int, readings: dict[int, Reading]
    ) -> Doubt | None:
        for end, reading in readings.items():
            if not start < end <= stop - 4:
                continue
            last = reading[-1]
            if last.kind is Kind.MULTIPLIER and (start or len(reading) == 1):
                return Doubt.MULTIPLIER
            if last.fragments > 2 and word[end - 1] in "oi":
                return Doubt.SUFFIXES
        if self._recogniser.has_inner_terminal(word):
            return Doubt.TERMINAL
        return None


def _is_complete(reading: Reading) -> bool:
    if not reading:
        return False
    return reading[-1].kind in ROOTS or reading[-1].kind is Kind.SUBSTITUENT


def _leads(word: str, reading: Reading) -> bool:
    """Whether the reading ends in a substituent, after which any name may follow."""
    last = reading[-1]
    if last.kind is Kind.SUBSTITUENT:
        return last.end >= 5 or (word[last.end - 1] == "o" and word[last.end] not in VOWELS)
    # Counted, hydro is a substituent too: tetra'hydro'cannabinol.
    counted = len(reading) > 1 and reading[-2].kind is Kind.MULTIPLIER
    if counted and word[reading[-2].end : last.end] == "hydro":
        return True
    return last.kind in ROOTS and last.end >= 5 and word.endswith(_SUBSTITUTING, 0, last.end)


def cuts_of(marked: str) -> tuple[int, ...]:
    marks = (place for place, letter in enumerate(marked) if letter == MARK)
    return tuple(place - count for count, place in enumerate(marks))


@cache
def shipped_segmenter() -> Segmenter:
    return Segmenter()
