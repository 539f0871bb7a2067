"""Storing the terms themselves."""

import json
from typing import Any, NamedTuple

from common.database import insert_rows, reserve_ids, update_rows
from common.labels import fold, sort_key, tidy
from thesaurus.importing.edition import Edition, Item
from thesaurus.models import Section, Term
from thesaurus.models.terms import GENERAL_SECTION, NAME_LENGTH

_FIRST_OWN_SECTION = 7


class _Fields(NamedTuple):
    label: str
    section_id: int = GENERAL_SECTION
    trade_name: bool = False
    scope_note: str = ""
    mappings: Any = ()
    retired: bool = False

    def row(self) -> tuple[object, ...]:
        mappings = json.dumps(self.mappings) if self.mappings else "[]"
        return (*self._replace(mappings=mappings), fold(self.label), sort_key(self.label), False)


_COLUMNS = (*_Fields._fields, "key", "sort_key", "local")


def store_terms(edition: Edition) -> None:
    sections = _Sections()
    terms = Term.objects.filter(vocabulary=edition.vocabulary)
    stored = {pk: _Fields(*values) for pk, *values in terms.values_list("id", *_Fields._fields)}
    changed = {}
    for item in edition.items:
        if item.term_id and item.concept.declared:
            fields = _fields(item, stored[item.term_id], sections)
            if fields != stored[item.term_id]:
                changed[item.term_id] = fields
    update_rows(Term, _COLUMNS, [(*fields.row(), pk) for pk, fields in changed.items()])
    edition.updated.update(changed)
    new = [item for item in edition.items if not item.term_id]
    blank = _Fields("")
    ids = _create(edition, [_fields(item, blank, sections) for item in new])
    for item, pk in zip(new, ids, strict=True):
        item.term_id = pk


def create_implied_terms(edition: Edition, labels: list[str]) -> list[int]:
    return _create(edition, [_Fields(label) for label in labels])


def _create(edition: Edition, terms: list[_Fields]) -> list[int]:
    ids = reserve_ids(Term, len(terms))
    rows = ((*t.row(), pk, edition.vocabulary.pk) for t, pk in zip(terms, ids, strict=True))
    insert_rows(Term, (*_COLUMNS, "id", "vocabulary_id"), rows)
    edition.created.update(ids)
    return ids


def _fields(item: Item, stored: _Fields, sections: "_Sections") -> _Fields:
    concept = item.concept
    mappings = [list(pair) for pair in sorted(set(concept.mappings))]
    return _Fields(
        concept.label,
        sections.number(concept.section) if concept.section else stored.section_id,
        concept.trade_name if item.states("trade_name") else stored.trade_name,
        concept.scope_note if item.states("scope_note") else stored.scope_note,
        mappings if item.states("mappings") else stored.mappings,
        concept.retired if item.states("retired") else stored.retired,
    )


class _Sections:
    """Finds a section by number, by name or by both (`7 equipment`), making it if need be."""

    def __init__(self) -> None:
        self._names = dict(Section.objects.values_list("number", "name"))
        self._found: dict[str, int] = {}

    def number(self, text: str) -> int:
        if text not in self._found:
            self._found[text] = self._find(tidy(text))
        return self._found[text]

    def _find(self, text: str) -> int:
        first, _, rest = text.partition(" ")
        digits = first.removesuffix(".0").rstrip(".:")
        numbered = digits.isdecimal() and len(digits) < 10
        if numbered and int(digits) in self._names:
            return int(digits)
        name = (rest or f"section {int(digits)}" if numbered else text)[:NAME_LENGTH]
        for number, known in self._names.items():
            if fold(name) in (fold(known), fold(known).partition(" and ")[0]):
                return number
        # Sections are numbered from 1, so a file's section 0 is known by its name alone.
        given = int(digits) if numbered else 0
        number = given or max([*self._names, _FIRST_OWN_SECTION - 1]) + 1
        self._names[number] = Section.objects.create(number=number, name=name).name
        return number
