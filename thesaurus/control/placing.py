"""Finding the term for a heading: exactly, by conversion, and last by correction."""

import re
from collections.abc import Iterable
from functools import cached_property
from string import digits
from typing import NamedTuple

from django.db.models.functions import Left

from thesaurus.chemistry.variants import Variants, current_variants
from thesaurus.control.authority import Authority
from thesaurus.control.loaded import AUTHORITY, RULEBOOK
from thesaurus.control.mending import CORRECTIONS, mend
from thesaurus.control.rulebook import Rulebook
from thesaurus.control.suggesting import near_labels
from thesaurus.control.verdicts import Query, Status
from thesaurus.lookup import Lookup, Match, Way
from thesaurus.models import Identifier, Term
from thesaurus.models.terms import LABEL_LENGTH

_SCHEME = re.compile(r"\D*")


class Placement(NamedTuple):
    matches: tuple[Match, ...] = ()
    status: Status = Status.QUESTIONABLE
    steps: tuple[str, ...] = ()

    @property
    def term(self) -> Match | None:
        settled = len(self.matches) == 1 and not self.matches[0].retired
        return self.matches[0] if settled else None


class Placer:
    def __init__(self, guess: bool) -> None:
        self._guess = guess
        self.lookup = Lookup()
        self._schemes: dict[str, bool] = {}
        self._mended: dict[tuple[str, bool], tuple[str, list[str]]] = {}
        self._sections: dict[int, set[int]] = {}

    @cached_property
    def authority(self) -> Authority:
        return AUTHORITY.get()

    @cached_property
    def rulebook(self) -> Rulebook:
        return RULEBOOK.get()

    @cached_property
    def chemicals(self) -> Variants:
        return current_variants()

    def exactly(self, query: Query) -> Placement:
        matches = self.lookup.find(*query[:2], within=self._allowed(query))
        if len(matches) != 1:
            return Placement(matches)
        if matches[0].way in (Way.LABEL, Way.IDENTIFIER):
            return Placement(matches, Status.VALID)
        return Placement(matches, Status.CONVERTED, (matches[0].way.value,))

    def may_mend(self, query: Query) -> bool:
        """Not where the identifier is of a scheme that we hold: that is another descriptor."""
        if not 0 < len(query.heading) <= 2 * LABEL_LENGTH:
            return False
        if not query.identifier:
            return True
        scheme = next(_SCHEME.finditer(query.identifier))[0].replace("\0", "")
        if scheme not in self._schemes:
            self._schemes[scheme] = _is_held(scheme)
        return not self._schemes[scheme]

    def prepare(self, misses: Iterable[Query]) -> None:
        """Fetch the terms for many mended headings at once, ahead of `mended`."""
        self.lookup.prefetch((label, "") for query in misses for label in self._mend(query)[1])

    def mended(self, query: Query) -> Placement:
        step, labels = self._mend(query)
        if not labels or step in CORRECTIONS:
            if compounds := self._same_compound(query):
                return Placement(compounds, Status.CONVERTED, ("chemical name",))
            # A well-formed name is no misspelling, however like another compound's it is.
            if labels and self.chemicals.systematic(query.heading):
                return Placement()
        allowed = self._allowed(query)
        matches = _once_each(m for label in labels for m in self.lookup.find(label, within=allowed))
        steps = (step, *(match.way.value for match in matches[:1] if match.way is not Way.LABEL))
        if step not in CORRECTIONS:
            return Placement(matches, Status.CONVERTED, steps) if matches else Placement()
        # An excluded term still counts in a tie: it may be the one that was meant.
        if not any(self.rulebook.is_spelling_target(m.term_id) and not m.retired for m in matches):
            return Placement()
        return Placement(matches, Status.CORRECTED, steps)

    def place(self, query: Query) -> Placement:
        exact = self.exactly(query)
        return exact if exact.matches or not self.may_mend(query) else self.mended(query)

    def near(self, queries: Iterable[Query], limit: int) -> dict[Query, list[Match]]:
        """Live terms like each heading, best first, whether by their labels or their synonyms."""
        # More labels than terms are wanted, since several may lead to one.
        labels = {
            query: near_labels(query.heading[:LABEL_LENGTH], self.authority, 3 * limit)
            for query in queries
        }
        self.lookup.prefetch((label, "") for near in labels.values() for label in near)
        return {query: self._first_terms(query, near, limit) for query, near in labels.items()}

    def _first_terms(self, query: Query, labels: list[str], limit: int) -> list[Match]:
        found: list[Match] = []
        for label in labels:
            matches = self.lookup.find(label, within=self._allowed(query))
            found = list(_once_each([*found, *(m for m in matches if not m.retired)]))
            if len(found) >= limit:
                break
        return found[:limit]

    def _mend(self, query: Query) -> tuple[str, list[str]]:
        guess = self._guess and not query.identifier
        asked = (query.heading, guess)
        if asked not in self._mended:
            step, labels = mend(query.heading, self.authority, guess)
            self._mended[asked] = (step.value if step else "", labels)
        return self._mended[asked]

    def _same_compound(self, query: Query) -> tuple[Match, ...]:
        if not (ids := self.chemicals.terms_for(query.heading)):
            return ()
        allowed = self._allowed(query)
        rows = Term.objects.filter(pk__in=ids).order_by("pk").values_list("pk", "label")
        return tuple(Match(*row, Way.LABEL) for row in rows if allowed is None or row[0] in allowed)

    def _allowed(self, query: Query) -> set[int] | None:
        """The terms of the query's section; None where any term will do."""
        if (section := query.section) is None:
            return None
        if section not in self._sections:
            self._sections[section] = set(
                Term.objects.filter(section=section).values_list("id", flat=True)
            )
        return self._sections[section]


def _is_held(scheme: str) -> bool:
    """A scheme is what comes before an identifier's first digit, so a bare number's is empty."""
    if scheme:
        return Identifier.objects.filter(value__startswith=scheme).exists()
    return Identifier.objects.alias(first=Left("value", 1)).filter(first__in=[*digits]).exists()


def _once_each(matches: Iterable[Match]) -> tuple[Match, ...]:
    first: dict[int, Match] = {}
    for match in matches:
        first.setdefault(match.term_id, match)
    return tuple(first.values())
