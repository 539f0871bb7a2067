"""Term operands: from the label as typed to its postings."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from common.labels import fold, sort_key
from documents.postings.reading import ANY_ROLE, Key, union
from documents.roles import Roles
from documents.search.collection import Collection
from documents.search.operands import Operand
from documents.search.tree import All, Fact, Node, QueryError, Term, written
from thesaurus import models
from thesaurus.control.pipeline import Query, near_terms
from thesaurus.control.placing import Placer
from thesaurus.lookup import Lookup, Match, Way

MOST_TERMS = 10_000
_SUGGESTIONS = 5
_MOST_WORDS = 6

_NOTES = {
    Way.IDENTIFIER: "“{typed}” identifies {label}.",
    Way.SYNONYM: "“{typed}” is a synonym of {label}.",
    Way.HIDDEN_VARIANT: "“{typed}” was read as {label}.",
    Way.SUCCESSOR: "“{typed}” is retired; its successor is {label}.",
}


class _Meaning(NamedTuple):
    read: Term
    terms: tuple[int, ...]
    role: int = ANY_ROLE
    note: str = ""

    def posting_keys(self) -> list[Key]:
        return [Key(term, self.role, self.read.exact) for term in self.terms]


def term_operands(typed: Sequence[Term], query: str, collection: Collection) -> dict[Term, Operand]:
    reader = _Reader(query, typed, collection)
    meanings = {term: reader.meaning(term) for term in typed}
    posted = collection.postings.of(key for m in meanings.values() for key in m.posting_keys())
    return {
        term: Operand(
            m.read, union(map(posted.__getitem__, m.posting_keys())), m.terms, m.role, m.note
        )
        for term, m in meanings.items()
    }


class _Reader:
    def __init__(self, query: str, typed: Sequence[Term], collection: Collection) -> None:
        self._collection = collection
        self._query = query
        self._terms_left = MOST_TERMS
        self._lookup = Lookup()
        self._lookup.prefetch((term.label, "") for term in typed if not term.truncated)

    @property
    def _roles(self) -> Roles:
        return self._collection.roles

    def meaning(self, term: Term) -> _Meaning:
        role = self._roles.find(term.role) if term.role else ANY_ROLE
        if role is None:
            whole = replace(term, label=f"{term.label}/{term.role}", role="")
            if not term.truncated and self._lookup.find(whole.label):
                return self._labelled(whole)
            raise self._unknown_role(term)
        if role:
            term = replace(term, role=self._roles.codes[role])
        meaning = self._starting(term) if term.truncated else self._labelled(term)
        return meaning._replace(role=role)

    def _labelled(self, term: Term) -> _Meaning:
        if not (matches := self._lookup.find(term.label) or _converted(term.label)):
            raise self._unknown_term(term)
        if len(matches) > 1:
            cause = f"“{term.label}” leads to {len(matches)} terms; choose one."
            raise self._error(term, cause, [replace(term, label=n) for n in _names(matches)])
        (match,) = matches
        note = _NOTES.get(match.way, "").format(typed=term.label, label=match.label)
        if match.retired:
            note = f"{match.label} is retired: new documents are not indexed with it."
        return _Meaning(replace(term, label=match.label), (match.term_id,), note=note)

    def _starting(self, term: Term) -> _Meaning:
        # A range of sort keys can use an index on both databases; numbers are padded in them.
        start = re.split(rb"[\d\x01]", sort_key(re.split(r"\d", term.label)[0]))[0]
        rows = models.Term.objects.filter(
            sort_key__range=(start, start + b"\xff"), key__startswith=fold(term.label)
        )
        found = tuple(rows.values_list("id", flat=True)[: self._terms_left + 1])
        if not found:
            raise self._unknown_term(term)
        self._terms_left -= len(found)
        if self._terms_left < 0:
            cause = f"With {term} the query stands for over {MOST_TERMS:,} terms. Add letters."
            raise self._error(term, cause, [])
        counted = f"{len(found):,} terms" if len(found) > 1 else "one term"
        return _Meaning(
            term, found, note=f"{Term(term.label, truncated=True)} stands for {counted}."
        )

    def _unknown_term(self, term: Term) -> QueryError:
        near = [match.label for match in near_terms(term.label, _SUGGESTIONS)]
        fixes: list[Node] = [replace(term, label=n, truncated=False) for n in near]
        if any(map(str.isalnum, term.label)):
            fixes.append(Fact("text", term.label, term.truncated))
        words = [word for word in re.findall(r"[^\W_]\S{2,}", term.label) if word.lower() != "and"]
        if 1 < len(words) <= _MOST_WORDS:
            fixes.append(All(tuple(Fact("text", word) for word in words)))
        cause = f"There is no term “{term.label}”."
        if term.truncated:
            cause = f"No term starts with “{term.label}”."
        elif re.search(r" (and|or|not) ", term.label, re.IGNORECASE):
            cause += " Operators are written in capitals: AND, OR, NOT."
        elif re.match(r"[^\W\d]+:", term.label):
            cause += " The fields are text, title, author, journal, project, type, year, accession."
        return self._error(term, cause, fixes)

    def _unknown_role(self, term: Term) -> QueryError:
        from rapidfuzz import process

        near = process.extract(fold(term.role), list(self._roles.codes.values()), score_cutoff=70)
        fixes = [replace(term, role=role) for role in (*(code for code, _, _ in near), "")]
        return self._error(term, f"There is no role “{term.role}”.", fixes)

    def _error(self, term: Term, cause: str, fixes: Sequence[Node]) -> QueryError:
        start, end = term.span
        before, after = self._query[:start], self._query[end:]
        mended = {}
        for fix in fixes:
            text = written(fix)
            bracketed = isinstance(fix, All) and (before + after).strip()
            mended[text] = f"{before}({text}){after}" if bracketed else before + text + after
        return QueryError(cause, start + 1, mended)


def _converted(label: str) -> tuple[Match, ...]:
    """Heading control's conversions. A misspelling is only offered its likely term."""
    placement = Placer(guess=False).place(Query(label))
    return tuple(match._replace(way=Way.HIDDEN_VARIANT) for match in placement.matches)


def _names(matches: Sequence[Match]) -> list[str]:
    """Labels or, for terms that share one, outside identifiers."""
    labels = [match.label for match in matches]
    rows = models.Identifier.objects.filter(term__in=[match.term_id for match in matches])
    identifiers = dict(rows.values_list("term", "value"))
    return [
        identifiers.get(m.term_id, m.label) if labels.count(m.label) > 1 else m.label
        for m in matches
    ]
