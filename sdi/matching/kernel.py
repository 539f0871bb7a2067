"""Scoring profiles against links: a sparse product, with the common terms deferred.

A term such as *Humans* is in most links, and would make the product nearly dense. So each
profile sets aside its lines on common terms: the negative ones, and positive ones that cannot
reach the hit level among themselves. The product of the rest leaves few pairs that could still
hit, and only those look up the deferred lines. The result is exact.
"""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from common.arrays import Ints

COMMON_SHARE = 0.01
DEFERRED_SHARE = 0.75
PAIRS_PER_CHUNK = 1_000_000
THREADS = min(os.cpu_count() or 1, 4)
_CHUNKS_AT_ONCE = 12


@dataclass(frozen=True)
class Profiles:
    """Profile `p` has the lines from `starts[p]` to `starts[p + 1]`, each on another feature."""

    starts: Ints
    features: Ints
    weights: Ints
    levels: Ints

    def __len__(self) -> int:
        return len(self.levels)

    def part(self, first: int, stop: int) -> "Profiles":
        lines = slice(self.starts[first], self.starts[stop])
        starts = self.starts[first : stop + 1] - self.starts[first]
        return Profiles(starts, self.features[lines], self.weights[lines], self.levels[first:stop])


class Hits(NamedTuple):
    """One per profile and document, at its best link; ordered by profile, then by link."""

    profiles: Ints
    links: Ints
    scores: Ints


class Links:
    """Feature `f` is in the links `columns[starts[f]:starts[f + 1]]`, each listed once.

    Links are numbered in the order of their documents, and within one by their letters.
    """

    def __init__(self, starts: Ints, columns: Ints, documents: Ints) -> None:
        self.documents = documents
        self.counts = np.diff(starts)
        self.matrix = _matrix(np.ones(len(columns), np.int16), columns, starts, len(documents))
        common = np.flatnonzero(self.counts > COMMON_SHARE * len(documents))
        common = common[np.argsort(-self.counts[common], kind="stable")]
        self.rank = np.full(len(self.counts), -1, np.int32)
        self.rank[common] = np.arange(len(common))
        self.common = self.matrix[common].astype(np.int8).toarray().ravel()


def score(profiles: Profiles, links: Links, threads: int = THREADS) -> Iterator[Hits]:
    """In chunks of whole profiles, a few at a time, so that memory stays bounded."""
    if not len(profiles.features) or not links.matrix.nnz:
        return
    kept, deferred, needed = _defer(profiles, links)
    work = _running(links.counts[kept.features])[kept.starts[1:]]
    cuts = np.searchsorted(work, np.arange(PAIRS_PER_CHUNK, work[-1], PAIRS_PER_CHUNK))
    chunks = list(pairwise(np.unique([0, *cuts, len(profiles)]).tolist()))

    def score_chunk(chunk: tuple[int, int]) -> Hits:
        hits = _score(kept.part(*chunk), deferred.part(*chunk), needed[slice(*chunk)], links)
        return hits._replace(profiles=hits.profiles + chunk[0])

    # numpy and scipy let go of the interpreter's lock while they work.
    with ThreadPoolExecutor(threads) as pool:
        each = pool.map if threads > 1 and len(chunks) > 1 else map
        for first in range(0, len(chunks), _CHUNKS_AT_ONCE):
            scored = list(each(score_chunk, chunks[first : first + _CHUNKS_AT_ONCE]))
            yield from (hits for hits in scored if len(hits.profiles))


def _matrix(values: Ints, columns: Ints, starts: Ints, width: int) -> Any:
    parts = (values, columns.astype(np.int32, copy=False), starts.astype(np.int32, copy=False))
    return csr_array(parts, shape=(len(starts) - 1, width))


def _running(values: NDArray[Any]) -> Ints:
    totals = np.zeros(len(values) + 1, np.int64)
    np.cumsum(values, out=totals[1:])
    return totals


def _sums(values: NDArray[Any], starts: Ints) -> Ints:
    return np.diff(_running(values)[starts])


def _only(profiles: Profiles, lines: NDArray[np.bool_]) -> Profiles:
    chosen = np.flatnonzero(lines)
    starts = np.searchsorted(chosen, profiles.starts)
    return Profiles(starts, profiles.features[chosen], profiles.weights[chosen], profiles.levels)


def _defer(profiles: Profiles, links: Links) -> tuple[Profiles, Profiles, Ints]:
    """The lines to multiply, the deferred ones (by rank), and what the former must add up to."""
    present = _only(profiles, (links.counts > 0)[profiles.features])
    # Numbered from the commonest, so that sorting a profile's lines puts those first.
    by_count = np.argsort(-links.counts, kind="stable")
    place = np.empty(len(by_count), np.int32)
    place[by_count] = np.arange(len(by_count))
    matrix = _matrix(present.weights, place[present.features], present.starts, len(place))
    matrix.sort_indices()
    lines = Profiles(present.starts, by_count[matrix.indices], matrix.data, present.levels)
    lengths = np.diff(lines.starts)
    gains = np.maximum(lines.weights, 0)
    running = _running(gains)
    allowed = running[lines.starts[:-1]] + np.ceil(DEFERRED_SHARE * lines.levels).astype(np.int64)
    is_deferred = (links.rank[lines.features] >= 0) & (
        (lines.weights < 0) | (running[1:] < np.repeat(allowed, lengths))
    )
    deferred = _only(lines, is_deferred)
    needed = lines.levels - _sums(np.maximum(deferred.weights, 0), deferred.starts)
    ranked = Profiles(
        deferred.starts, links.rank[deferred.features], deferred.weights, lines.levels
    )
    return _only(lines, ~is_deferred), ranked, needed.astype(np.int16)


def _score(kept: Profiles, deferred: Profiles, needed: Ints, links: Links) -> Hits:
    weights = _matrix(kept.weights.astype(np.int16), kept.features, kept.starts, len(links.counts))
    product = weights @ links.matrix
    slack = product.data - np.repeat(needed, np.diff(product.indptr))
    alive = np.flatnonzero(slack >= 0)
    rows: Ints = np.repeat(np.arange(len(kept)), np.diff(np.searchsorted(alive, product.indptr)))
    columns = product.indices[alive]
    rows, columns, slack = _add_deferred(rows, columns, slack[alive], deferred, links)
    return _best_links(rows, columns, slack + kept.levels[rows], links)


def _add_deferred(
    rows: Ints, columns: Ints, slack: Ints, deferred: Profiles, links: Links
) -> tuple[Ints, Ints, Ints]:
    """`slack` is how far above the hit level a pair ends if every deferred line goes its way."""
    lengths = np.diff(deferred.starts)
    owners = np.repeat(np.arange(len(deferred)), lengths)
    # Heaviest first: most pairs lack that line, and drop out at once.
    order = np.argsort((owners << 5) - deferred.weights, kind="stable")
    # One line more, without weight, for the profiles that have run out.
    offsets = np.append(deferred.features[order].astype(np.int64) * len(links.documents), 0)
    weights = np.append(deferred.weights[order], 0).astype(np.int16)
    gains = np.maximum(weights, 0)
    for step in range(lengths.max(initial=0)):
        lines = np.where(lengths > step, deferred.starts[:-1] + step, -1)
        found = links.common.take(offsets[lines].take(rows) + columns)
        slack = slack + (found * weights[lines].take(rows) - gains[lines].take(rows))
        alive = np.flatnonzero(slack >= 0)
        rows, columns, slack = rows.take(alive), columns.take(alive), slack.take(alive)
    return rows, columns, slack


def _best_links(rows: Ints, columns: Ints, scores: Ints, links: Links) -> Hits:
    order = np.argsort(rows * len(links.documents) + columns)
    rows, columns, scores = rows[order], columns[order], scores[order]
    documents = links.documents[columns]
    is_first = np.ones(len(rows), np.bool_)
    is_first[1:] = (rows[1:] != rows[:-1]) | (documents[1:] != documents[:-1])
    if is_first.all():
        return Hits(rows, columns, scores)
    # A stable sort, so that of equal scores the first link wins.
    best = np.lexsort((-scores, np.cumsum(is_first)))[is_first]
    return Hits(rows[best], columns[best], scores[best])
