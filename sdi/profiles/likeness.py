"""The terms that set a few documents apart from the collection."""

from collections import Counter
from collections.abc import Collection, Iterable
from math import log
from typing import NamedTuple

from pyroaring import BitMap

from common.database import among
from documents.models import Entry
from documents.postings.links import documents_of
from documents.postings.reading import all_links
from documents.records import MAJOR_TOPIC
from documents.term_postings import counts_without
from sdi.profiles.lines import WeightedLine
from thesaurus.models import Term

_CANDIDATES = 80
_SUGGESTED = 8
_BIBLIOGRAPHIC_DATA = "0"


class SuggestedTerm(NamedTuple):
    id: int
    label: str


def telling_terms(documents: Collection[int], hidden: BitMap, least: int = 1) -> dict[int, float]:
    """Terms in at least so many of the documents, by how much they tell, the most first."""
    entries = Entry.objects.filter(document__in=among(documents), term__retired=False)
    written = entries.values_list("document", "term", "role__code")
    rows = [row for row in written if row[2] != _BIBLIOGRAPHIC_DATA]
    used = Counter(term for _, term in {row[:2] for row in rows})
    major = Counter(term for _, term, role in set(rows) if role == MAJOR_TOPIC)
    shared = sorted((t for t in used if used[t] >= least), key=lambda t: (-used[t] - major[t], t))
    counts = counts_without(shared[:_CANDIDATES], hidden)
    size = len(documents_of(all_links()) - hidden)
    # A term that hardly any other document has would find nothing new, so rarity is capped.
    rare = max(size / 1000, 2)
    merits = {
        term: (used[term] + major[term]) * log(1 + size / (count + rare)) ** 2
        for term, count in counts.items()
    }
    return dict(sorted(merits.items(), key=lambda item: (-item[1], item[0])))


def suggest_terms(
    hits: Collection[int], lines: Iterable[WeightedLine], hidden: BitMap
) -> list[SuggestedTerm]:
    """What the hits have in common that the profile does not name."""
    named = {line.term_id for line in lines}
    terms = [term for term in telling_terms(hits, hidden, 2) if term not in named][:_SUGGESTED]
    labels = dict(Term.objects.filter(pk__in=among(terms)).values_list("id", "label"))
    return [SuggestedTerm(term, labels[term]) for term in terms]
