"""The dual dictionary, after figure 3 of Horvath, Chamis, Carroll and Dlugos (1967)."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from pyroaring import BitMap

from common.database import among, batched
from common.labels import sort_key
from documents.models import Entry, Posting, Role
from documents.postings.links import link_id
from documents.postings.reading import ANY_ROLE, load, union
from documents.reports.printing.blocks import Block, Column, Heading, Section, Table
from documents.reports.report import ACROSS_LINKS, QUERY, Report, Request
from documents.reports.shelf import accessions
from documents.reports.terms import SECTION, VOCABULARY, chosen_terms, section_titles
from thesaurus.closure import posted_on

_NO_ROLE = "--"
_WIDEST_COLUMN = 24
_LAST_DIGIT = re.compile(r"([0-9])[^0-9]*$")


class Place(NamedTuple):
    """A link of a document."""

    order: int
    accession: str
    link: str
    column: int


class TermRole(NamedTuple):
    section: int
    role: str
    term: str
    places: list[Place]


def _places(request: Request) -> dict[int, Place]:
    links = dict(request.documents().values_list("id", "links").iterator(10_000))
    places: dict[int, Place] = {}
    for pk, accession in accessions(request).items():
        digit = _LAST_DIGIT.search(accession)
        for letter, slot in sorted((letter, slot) for slot, letter in enumerate(links.pop(pk, ()))):
            column = int(digit[1]) if digit else 0
            places[link_id(pk, slot)] = Place(len(places), accession, letter, column)
    return places


def _posted_without_role(request: Request) -> dict[int, BitMap]:
    """The postings keep these only together with those of every role."""
    direct: dict[int, BitMap] = defaultdict(BitMap)
    entries = Entry.objects.filter(role=None, term__isnull=False)
    several = dict(request.documents().filter(links__1__isnull=False).values_list("id", "links"))
    for document, letter, term in entries.values_list("document", "link", "term").iterator(10_000):
        letters = several.get(document, ())
        direct[term].add(link_id(document, letters.index(letter) if letter in letters else 0))
    posted: dict[int, BitMap] = defaultdict(BitMap)
    for term, targets in posted_on(direct).items():
        for target in targets:
            posted[target] |= direct[term]
    return posted


def _term_roles(request: Request, places: dict[int, Place]) -> Iterator[TermRole]:
    shown = BitMap(places)
    roles = sorted(Role.objects.values_list("code", "id"), key=lambda role: sort_key(role[0]))
    without_role = _posted_without_role(request)
    used = Posting.objects.filter(role_id=ANY_ROLE).values("term_id")
    chosen = chosen_terms(request, retired=True).filter(pk__in=used)
    terms = list(chosen.order_by("section_id", "sort_key").values_list("id", "section", "label"))
    request.progress.start("Listing terms", len(terms))
    for batch in batched(terms, 100):
        blocks: dict[tuple[int, int], list[BitMap]] = defaultdict(list)
        rows = Posting.objects.filter(term_id__in=among(pk for pk, _, _ in batch))
        for term, role, stored in rows.values_list("term_id", "role_id", "links"):
            blocks[term, role].append(load(stored))
        for pk, section, label in batch:
            by_role = [
                (code, union(blocks[pk, role])) for code, role in roles if (pk, role) in blocks
            ]
            for code, links in (("", without_role.pop(pk, BitMap())), *by_role):
                if found := sorted(map(places.__getitem__, links & shown)):
                    yield TermRole(section, code, label, found)
        request.progress.advance(len(batch))


def _blocks(request: Request) -> Iterator[Block]:
    places = _places(request)
    width = max((len(place.accession) + len(place.link) for place in places.values()), default=1)
    columns = [Column(min(width, _WIDEST_COLUMN), right=True)] * 10
    titles = section_titles()
    for section, role, term, found in _term_roles(request, places):
        if title := titles.pop(section, ""):
            yield Section(title)
        yield Heading(f"{role.zfill(2) if role.isdigit() else role or _NO_ROLE}  {term}")
        cells: list[list[str]] = [[] for _ in columns]
        for place in found:
            cells[place.column].append(place.accession + place.link)
        yield Table(columns, zip_longest(*cells, fillvalue=""))


def _rows(request: Request) -> Iterator[tuple[str, ...]]:
    for _, role, term, found in _term_roles(request, _places(request)):
        for place in found:
            yield role, term, place.accession, place.link


REPORTS = [
    Report(
        "dual-dictionary",
        "Dual dictionary",
        "Each term and role with its accession numbers, in ten columns by last digit.",
        _blocks,
        ("role", "term", "accession", "link"),
        _rows,
        (QUERY, ACROSS_LINKS, SECTION, VOCABULARY),
        landscape=True,
    )
]
