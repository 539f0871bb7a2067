"""From a label or an outside identifier to its term, without any guessing."""

from collections import defaultdict
from collections.abc import Container, Iterable
from enum import StrEnum
from typing import NamedTuple

from common.database import among, fetch
from common.labels import fold, tidy
from thesaurus.models import Identifier, Synonym, Term, Vocabulary


class Way(StrEnum):
    IDENTIFIER = "identifier"
    LABEL = "label"
    SYNONYM = "synonym"
    HIDDEN_VARIANT = "hidden variant"
    SUCCESSOR = "successor"


class Match(NamedTuple):
    term_id: int
    label: str
    """The term's own label."""
    way: Way
    retired: bool = False
    """Retired with no successor."""


class _Term(NamedTuple):
    id: int
    label: str
    precedence: int
    retired: bool
    successor: int | None


class _Lead(NamedTuple):
    text: str
    way: Way
    term: _Term


_TERM = ("id", "label", "vocabulary__precedence", "retired", "successor_id")
_ITS_TERM = tuple(f"term__{field}" for field in _TERM)
# Plain SQL, since compiling these joins would take a quarter of a search's time.
_BY_KEY = f"""
    SELECT t.key, t.label, '{Way.LABEL}', t.id, t.label, v.precedence, t.retired, t.successor_id
    FROM {Term._meta.db_table} t JOIN {Vocabulary._meta.db_table} v ON v.id = t.vocabulary_id
    WHERE t.key IN ({{keys}})
    UNION ALL
    SELECT s.key, s.label, CASE WHEN s.hidden THEN '{Way.HIDDEN_VARIANT}' ELSE '{Way.SYNONYM}' END,
        t.id, t.label, v.precedence, t.retired, t.successor_id
    FROM {Synonym._meta.db_table} s JOIN {Term._meta.db_table} t ON t.id = s.term_id
    JOIN {Vocabulary._meta.db_table} v ON v.id = t.vocabulary_id
    WHERE s.key IN ({{keys}})"""


class Lookup:
    """Remembers its answers, so make a new one after the thesaurus changes."""

    def __init__(self) -> None:
        self._by_key: dict[str, list[_Lead]] = {}
        self._by_identifier: dict[str, list[_Lead]] = {}

    def find(
        self, label: str, identifier: str = "", *, within: Container[int] | None = None
    ) -> tuple[Match, ...]:
        """No match, one, or several: a question for a person. Only terms `within` compete."""
        self.prefetch([(label, identifier)])
        leads = (
            self._by_identifier.get(identifier)
            or self._by_key[fold(label)]
            or self._by_identifier[tidy(label)]
        )
        if within is not None:
            leads = [lead for lead in leads if _successor(lead.term).id in within]
        return self._best(leads, tidy(label))

    def prefetch(self, headings: Iterable[tuple[str, str]]) -> None:
        """Fetch many pairs of label and identifier in a few queries, ahead of `find`."""
        pairs = list(headings)
        self._fetch_identifiers({identifier for _, identifier in pairs if identifier})
        keys = {label: fold(label) for label, given in pairs if not self._by_identifier.get(given)}
        self._fetch_keys(set(keys.values()))
        self._fetch_identifiers({tidy(label) for label in keys if not self._by_key[keys[label]]})

    def _fetch_identifiers(self, values: set[str]) -> None:
        if values := {value for value in values if value not in self._by_identifier}:
            found: dict[str, list[_Lead]] = {value: [] for value in values}
            rows = Identifier.objects.filter(value__in=among(values))
            for value, *term in rows.values_list("value", *_ITS_TERM):
                found[value].append(_Lead(term[1], Way.IDENTIFIER, _Term(*term)))
            self._by_identifier.update(found)

    def _fetch_keys(self, keys: set[str]) -> None:
        if keys := {key for key in keys if key not in self._by_key}:
            found: dict[str, list[_Lead]] = {key: [] for key in keys}
            listed = among(keys)
            rows = fetch(_BY_KEY.format(keys=listed.sql), [*listed.params] * 2)
            for key, text, way, pk, label, precedence, retired, successor in rows:
                term = _Term(pk, label, precedence, bool(retired), successor)
                found[key].append(_Lead(text, Way(way), term))
            self._by_key.update(found)

    def _best(self, leads: list[_Lead], label: str) -> tuple[Match, ...]:
        ranked: dict[tuple[int, ...], dict[int, Match]] = defaultdict(dict)
        for text, way, named in leads:
            term = _successor(named)
            way = way if term is named else Way.SUCCESSOR
            indirect = way not in (Way.LABEL, Way.IDENTIFIER)
            rank = (term.retired, text != label, indirect, term.precedence)
            ranked[rank].setdefault(term.id, Match(term.id, term.label, way, term.retired))
        return tuple(sorted(ranked[min(ranked)].values())) if ranked else ()


def _successor(term: _Term) -> _Term:
    seen = {term.id}
    while term.retired and term.successor and term.successor not in seen:
        seen.add(term.successor)
        term = _Term(*Term.objects.values_list(*_TERM).get(pk=term.successor))
    return term
