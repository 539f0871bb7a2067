"""Any profile, saved or not, against the whole collection. It notifies no one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pyroaring import BitMap

from common.arrays import Ints
from common.database import among
from common.models import User
from documents.models import Document
from documents.postings import reading
from documents.postings.links import DOCUMENT_BITS, MAX_DOCUMENT_ID, link_id, links_of
from sdi.matching.free_lines import documents_with
from sdi.matching.kernel import Hits, Links, Profiles, score
from sdi.matching.reasons import as_reasons
from sdi.models.notifications import Reason
from sdi.profiles.lines import TERM, WeightedLine

_SLOT_BITS = 32 - DOCUMENT_BITS


class RankedHit(NamedTuple):
    document: Document
    link: str
    score: int
    reasons: list[Reason]


@dataclass(frozen=True)
class Ranking:
    """The documents that hit: best first, and of equals the latest to arrive."""

    documents: Ints
    slots: Ints
    scores: Ints
    lines: Sequence[WeightedLine]
    postings: Sequence[BitMap]

    def __len__(self) -> int:
        return len(self.documents)

    def __getitem__(self, page: slice) -> list[RankedHit]:
        ids = self.documents[page].tolist()
        documents = {d.pk: d for d in Document.objects.filter(pk__in=among(ids))}
        lines = sorted(
            zip(as_reasons(self.lines), self.postings, strict=True), key=lambda p: -p[0].weight
        )
        return [
            RankedHit(
                documents[pk],
                "".join(documents[pk].links[slot : slot + 1]),
                total,
                [reason for reason, links in lines if link_id(pk, slot) in links],
            )
            for pk, slot, total in zip(
                ids, self.slots[page].tolist(), self.scores[page].tolist(), strict=True
            )
        ]


def line_postings(lines: Sequence[WeightedLine]) -> list[BitMap]:
    """For each line, the links that it matches."""
    keys = {
        line: reading.Key(line.term_id, line.role_id or reading.ANY_ROLE)
        for line in lines
        if line.kind == TERM and line.term_id
    }
    posted = reading.postings(keys.values())
    others = [line.subject for line in lines if line not in keys]
    found, everything = (documents_with(others), reading.all_links()) if others else ({}, BitMap())
    return [
        posted[keys[line]]
        if line in keys
        else links_of(found.get(line.subject, BitMap()), everything)
        for line in lines
    ]


def search_by_profile(
    lines: Sequence[WeightedLine],
    hit_level: int,
    *,
    user: User | None = None,
    within: BitMap | None = None,
) -> Ranking:
    """Over the documents that `user` may see and, if given, only those `within`."""
    return rank(lines, line_postings(lines), hit_level, user=user, within=within)


def rank(
    lines: Sequence[WeightedLine],
    postings: list[BitMap],
    hit_level: int,
    *,
    user: User | None = None,
    within: BitMap | None = None,
) -> Ranking:
    """The same, for lines whose postings are at hand."""
    candidates = _candidates(lines, postings, hit_level)
    candidates -= links_of(reading.hidden_from(user), candidates)
    if within is not None:
        candidates = links_of(within, candidates)
    ordered = _by_document(candidates)
    columns = [np.searchsorted(ordered, _by_document(links & candidates)) for links in postings]
    links = Links(
        np.cumsum([0, *map(len, columns)]),
        np.concatenate([*columns, ordered[:0]]),
        ordered >> _SLOT_BITS,
    )
    weights = np.array([line.weight for line in lines], np.int8)
    profile = Profiles(
        np.array([0, len(lines)]), np.arange(len(lines)), weights, np.array([hit_level])
    )
    hits = next(score(profile, links), Hits(ordered[:0], ordered[:0], ordered[:0]))
    best = np.argsort(hits.scores.astype(np.int16), kind="stable")[::-1]
    documents, slots = np.divmod(ordered[hits.links[best]], 1 << _SLOT_BITS)
    return Ranking(documents, slots, hits.scores[best], lines, postings)


def _candidates(lines: Sequence[WeightedLine], postings: list[BitMap], hit_level: int) -> BitMap:
    """Leaves out the links that have only common lines which together fall short."""
    needed = []
    short = 0
    for line, links in sorted(zip(lines, postings, strict=True), key=lambda p: -len(p[1])):
        if line.weight > 0 and short + line.weight >= hit_level:
            needed.append(links)
        elif line.weight > 0:
            short += line.weight
    return reading.union(needed)


def _by_document(links: BitMap) -> Ints:
    """Link ids with the slot moved to the low bits, in order."""
    ids = np.array(links.to_array(), np.int64)
    return np.sort((ids & MAX_DOCUMENT_ID) << _SLOT_BITS | ids >> DOCUMENT_BITS, kind="stable")
