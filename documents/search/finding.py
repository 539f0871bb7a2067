"""Running a query."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, reduce
from itertools import islice
from operator import and_
from typing import NamedTuple

from pyroaring import BitMap

from common.models import User
from documents.postings.links import documents_of, links_of
from documents.postings.reading import hidden_from, union
from documents.search.collection import Collection, collection
from documents.search.facts import fact_operand
from documents.search.hits import Hit, explained
from documents.search.operands import Operand
from documents.search.ordering import by_votes, ordered
from documents.search.parsing import parse
from documents.search.relevance import votes
from documents.search.terms import term_operands
from documents.search.tree import All, Any, Leaf, Node, Term, leaves, written

_BATCH = 500


class Sort(StrEnum):
    DATE = "date"
    RELEVANCE = "relevance"


class Step(NamedTuple):
    """A line of the search history."""

    query: str
    documents: int
    note: str


@dataclass(frozen=True)
class Search:
    """What a query found. Slice it for hits, as a paginator does."""

    tree: Node
    operands: dict[Leaf, Operand]
    across_links: bool
    sort: Sort
    collection: Collection
    hidden: BitMap

    @cached_property
    def links(self) -> BitMap:
        """The links that satisfy the query: across links, all those of a document that does."""
        links = self._evaluate(self.tree)
        return links - links_of(self.hidden, links) if self.hidden else links

    @cached_property
    def documents(self) -> BitMap:
        return documents_of(self.links)

    @cached_property
    def wanted(self) -> list[Operand]:
        """The operands that count for a document, not against it."""
        found = [self.operands[leaf] for leaf, wanted in leaves(self.tree) if wanted]
        return list({(operand.read, operand.terms): operand for operand in found}.values())

    @property
    def read_as(self) -> str:
        return written(self.tree, lambda leaf: str(self.operands[leaf].read))

    @property
    def notes(self) -> list[str]:
        return [operand.note for operand in self.operands.values() if operand.note]

    def steps(self) -> list[Step]:
        """How many documents each operand finds alone."""
        return [
            Step(str(operand.read), len(documents_of(operand.links) - self.hidden), operand.note)
            for operand in self.operands.values()
        ]

    def ids(self, skip: int = 0) -> Iterator[int]:
        """The documents' ids, in order."""
        ranked = self.sort is Sort.RELEVANCE
        levels = by_votes(votes(self.wanted, self.links, self.collection)) if ranked else []
        return ordered(self.documents, [*levels, *self.collection.by_date], skip)

    def hits(self, skip: int = 0, limit: int | None = None) -> Iterator[Hit]:
        ids = islice(self.ids(skip), limit)
        while batch := list(islice(ids, _BATCH)):
            yield from explained(
                batch, self.links, self.wanted, self.across_links, self.collection.paths
            )

    def __len__(self) -> int:
        return len(self.documents)

    def __getitem__(self, page: slice) -> list[Hit]:
        start, stop, _ = page.indices(len(self))
        return list(self.hits(start, stop - start)) if start < stop else []

    def _evaluate(self, node: Node) -> BitMap:
        if isinstance(node, Any):
            return union(map(self._evaluate, node.choices))
        if isinstance(node, All):
            parts = sorted(map(self._evaluate, node.wanted), key=len) or [self.collection.links]
            return reduce(and_, parts) - union(map(self._evaluate, node.unwanted))
        links = self.operands[node].links
        return links_of(documents_of(links), self.collection.links) if self.across_links else links


def search(
    query: str, user: User | None = None, *, across_links: bool = False, sort: Sort = Sort.DATE
) -> Search:
    """Search the documents that `user` may see; all of them, without one. Raises QueryError."""
    tree = parse(query)
    typed = list(dict.fromkeys(leaf for leaf, _ in leaves(tree)))
    everything = collection.get()
    terms = term_operands([leaf for leaf in typed if isinstance(leaf, Term)], query, everything)
    operands = {
        leaf: terms[leaf] if isinstance(leaf, Term) else fact_operand(leaf, everything)
        for leaf in typed
    }
    # Asked last, so that it covers a restricted document that arrived during this search.
    return Search(tree, operands, across_links, sort, everything, hidden_from(user))
