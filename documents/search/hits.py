"""Why each document was found: its links, and the way from each entry to the term searched."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pyroaring import BitMap

from documents.models import Document
from documents.postings.links import link_id
from documents.search.entries import entries_posting_on
from documents.search.operands import Operand
from documents.search.page import documents_by_id
from documents.search.paths import Paths
from documents.search.tree import Term


class Reason(NamedTuple):
    link: str
    """Empty for a fact of the document."""
    path: tuple[str, ...]
    """From the indexer's term up to the one searched for."""
    role: str = ""
    implied: bool = False
    """Posted through a ghost relation, which is never printed: the path is only its end."""

    def __str__(self) -> str:
        role = f"/{self.role}" if self.role else ""
        return " → ".join(self.path) + role + " (implied)" * self.implied

    @property
    def in_brief(self) -> str:
        """With only the ends of a long path."""
        long = len(self.path) > 3
        return str(self._replace(path=(self.path[0], "…", self.path[-1])) if long else self)


@dataclass(frozen=True)
class Hit:
    document: Document
    links: list[str]
    reasons: list[Reason]

    @property
    def matched(self) -> list[str]:
        """The reasons as text, with their links where the document has several."""
        lettered = len(self.document.links) > 1
        return [f"{r.link}: {r}" if lettered and r.link else str(r) for r in self.reasons]


class _Posted(NamedTuple):
    """An entry, and a term searched for that it posts on."""

    link: str
    term: int
    role: int | None
    target: int
    ghost: bool

    @property
    def ends(self) -> tuple[int, int]:
        return self.target if self.ghost else self.term, self.target


_Ways = dict[tuple[int, int], tuple[str, ...]]


def explained(
    ids: Sequence[int], links: BitMap, wanted: Sequence[Operand], across_links: bool, paths: Paths
) -> Iterator[Hit]:
    documents = documents_by_id(ids)
    targets = {term for operand in wanted for term in operand.terms}
    posted = _posted(ids, targets) if targets else {}
    ways = _labelled_paths(posted, paths)
    term_sets = [frozenset(operand.terms) for operand in wanted]
    for document in filter(None, map(documents.get, ids)):
        slots = {letter: link_id(document.pk, slot) for slot, letter in enumerate(document.links)}
        letters = [letter for letter, link in slots.items() if link in links]
        reasons: list[Reason] = []
        for operand, terms in zip(wanted, term_sets, strict=True):
            matching = [letter for letter in letters if slots[letter] in operand.links]
            if isinstance(operand.read, Term):
                entries = [p for p in posted.get(document.pk, ()) if p.target in terms]
                for letter in matching:
                    reasons += _reasons(operand, operand.read, letter, entries, ways)
            elif matching:
                reasons.append(Reason("", (str(operand.read),)))
        reasons = sorted(dict.fromkeys(reasons), key=lambda reason: (not reason.link, reason.link))
        if across_links:
            letters = sorted({reason.link for reason in reasons} - {""}) or letters
        yield Hit(document, letters, reasons)


def _reasons(
    operand: Operand, read: Term, letter: str, entries: list[_Posted], ways: _Ways
) -> list[Reason]:
    """The most direct reason for each term of the operand."""
    best: dict[int, Reason] = {}
    for entry in entries:
        if entry.link != letter or (operand.role and entry.role != operand.role):
            continue
        if read.exact and entry.term != entry.target:
            continue
        path = ways[entry.ends]
        reason = Reason(letter, path, read.role, entry.ghost)
        best[entry.target] = min(
            reason, best.get(entry.target, reason), key=lambda r: (r.implied, len(r.path), r.path)
        )
    return sorted(best.values())


def _labelled_paths(posted: dict[int, list[_Posted]], paths: Paths) -> _Ways:
    ends = {entry.ends for entries in posted.values() for entry in entries}
    # A term that was added since the search began has no label here yet.
    return {pair: tuple(paths.labels.get(pk, "…") for pk in paths.between(*pair)) for pair in ends}


def _posted(ids: Sequence[int], targets: set[int]) -> dict[int, list[_Posted]]:
    found: dict[int, list[_Posted]] = defaultdict(list)
    for document, link, term, role, target, ghost in entries_posting_on(ids, targets):
        found[document].append(_Posted(link, term, role, target, bool(ghost)))
    return found
