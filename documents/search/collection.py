"""The bitmaps that nearly every search needs, kept in memory until documents change."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from pyroaring import BitMap

from common.models import User
from common.revisions import POSTINGS, THESAURUS, Cached
from documents.models import Fact
from documents.postings.facts import FactKind
from documents.postings.links import documents_of
from documents.postings.reading import hidden_from, load, union
from documents.roles import Roles
from documents.search.paths import Paths, paths
from documents.search.recent_postings import RecentPostings
from documents.text.index import WORDS, documents_with

_DATE_PARTS = (FactKind.YEAR, FactKind.MONTH, FactKind.DAY)
_REMEMBERED_WORDS = 512


@dataclass(frozen=True)
class Collection:
    links: BitMap
    years: dict[str, BitMap]
    """The latest first."""
    by_date: list[list[BitMap]]
    """Years, months and days, each the latest first."""
    postings: RecentPostings = field(default_factory=RecentPostings)

    @cached_property
    def roles(self) -> Roles:
        return Roles()

    @cached_property
    def paths(self) -> Paths:
        return paths.get()


def _load_collection() -> Collection:
    blocks: dict[str, dict[str, list[BitMap]]] = defaultdict(lambda: defaultdict(list))
    rows = Fact.objects.filter(kind__in=(FactKind.ALL, *_DATE_PARTS))
    for kind, value, stored in rows.values_list("kind", "value", "links"):
        blocks[kind][value].append(load(stored))
    parts = [
        {value: union(blocks[kind][value]) for value in sorted(blocks[kind], reverse=True)}
        for kind in _DATE_PARTS
    ]
    return Collection(union(blocks[FactKind.ALL][""]), parts[0], [[*p.values()] for p in parts])


def _word_finder() -> Callable[[str, str, bool], BitMap]:
    """Paging, sorting and narrowing ask for the same words again."""

    @lru_cache(_REMEMBERED_WORDS)
    def find(field: str, value: str, truncated: bool) -> BitMap:
        return documents_with(field, value, truncated=truncated)

    return find


collection = Cached(_load_collection, POSTINGS, THESAURUS)
word_finder = Cached(_word_finder, WORDS)


def visible_to(user: User | None) -> BitMap:
    """The ids of all the documents that the user may see."""
    return documents_of(collection.get().links) - hidden_from(user)
