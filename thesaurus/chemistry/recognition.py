"""Telling the words that may be chemical from those that need no further look."""

import re
from collections import defaultdict
from collections.abc import Iterable

from thesaurus.chemistry.fragments import SMALL_RING, Fragment, Kind

FIVE_LETTER_WORDS = frozenset({"aroxy", "azoxy", "dioxo", "dioxy", "epoxy", "diazo"})
_SIGNIFICANT = frozenset({Kind.SUBSTITUENT, Kind.STEM, Kind.RING, Kind.WORD, Kind.ELEMENT})
# A short stem is in too many everyday words to count without one of these.
_TELLING = ("yl", "an", "en", "yn", "oxy", "ol", "oic", "oat", "oyl", "id", "ose", "adi", "atri")
_TELLING_AFTER_FOUR = ("ic", "at", "am", "on", "it", "in", "al", "o")
_RING_HINT = re.compile("az[eiou]|ox[aeio]|thi[aeio]")
_KEY = 4
_SURE_LETTERS = 6


class Recogniser:
    """The tests of recognition. No stop word holds a chemical string, so all of them fail."""

    def __init__(self, fragments: Iterable[Fragment]) -> None:
        listed = list(fragments)
        self.minor = {text for text, kind in listed if kind in (Kind.MULTIPLIER, Kind.PARTICLE)}
        self.minor -= {"poly", "oligo"}
        self._negative = {text for text, kind in listed if kind is Kind.NEGATIVE}
        self._terms: dict[str, list[str]] = defaultdict(list)
        for term in self._negative.union(*map(_telling_strings, listed)):
            self._terms[term[:_KEY]].append(term)
        terminals = [text for text, kind in listed if kind is Kind.TERMINAL and text.endswith("in")]
        self._inner_terminal = re.compile(f"(?:{'|'.join(terminals)})[a-z]{{3}}")

    def recognises(self, word: str) -> bool:
        """The longest listed string decides: "chloroplast" outweighs "chloro"."""
        if len(word) <= 5:
            return word in FIVE_LETTER_WORDS
        found = self._found(word)
        if not found:
            return bool(_RING_HINT.search(word) and SMALL_RING.search(word))
        longest = max(found, key=lambda term: (len(term), term in self._negative))
        return longest not in self._negative

    def is_sure(self, text: str) -> bool:
        """Whether it holds a string too long to be there by chance."""
        return any(
            len(term) >= _SURE_LETTERS and term not in self._negative for term in self._found(text)
        )

    def has_inner_terminal(self, word: str) -> bool:
        return bool(self._inner_terminal.search(word))

    def _found(self, word: str) -> list[str]:
        return [
            term
            for start in range(len(word) - _KEY + 1)
            if (key := word[start : start + _KEY]) in self._terms
            for term in self._terms[key]
            if term in word
        ]


def _telling_strings(fragment: Fragment) -> list[str]:
    text, kind = fragment
    if kind not in _SIGNIFICANT:
        return []
    if kind is not Kind.STEM:
        return [text, text.removesuffix("e")] if len(text) > 4 else [text]
    if len(text) > 4 or text.endswith("yl"):
        return [text, *(text + ending for ending in ("yl", "ic", "at"))]
    if len(text) == 2:
        return [f"{text}yl", f"{text}id", f"{text}ox", f"{text}ol"]
    return [text + ending for ending in (*_TELLING, *_TELLING_AFTER_FOUR)]
