"""Matching given documents against profiles, and storing the notifications."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import repeat

import numpy as np
from django.db import transaction
from django.utils import timezone

from common.database import Row, insert_new_rows, on_postgresql, timestamp
from common.progress import SILENT, Progress
from sdi.matching.audience import Audience
from sdi.matching.batches import Batch, last_batch
from sdi.matching.kernel import Hits, score
from sdi.matching.loaded_profiles import LoadedProfiles
from sdi.models import Notification

ProfileRange = tuple[int | None, int | None]
"""Profile ids from the first up to, but without, the second. None leaves an end open."""

ALL_PROFILES: ProfileRange = (None, None)
_HITS_PER_TRANSACTION = 50_000
_COLUMNS = (
    "profile_id",
    "document_id",
    "link",
    "score",
    "hit_level",
    "lines",
    "pending",
    "created_at",
)


@dataclass
class MatchSummary:
    documents: int = 0
    profiles: int = 0
    notifications: int = 0
    seconds: float = 0.0
    kernel_seconds: float = 0.0


def notify(
    documents: list[int],
    profiles: LoadedProfiles,
    summary: MatchSummary,
    part: ProfileRange = ALL_PROFILES,
    progress: Progress = SILENT,
) -> None:
    """Safe to run twice, and beside another: the table refuses a second notification."""
    first = 0 if part[0] is None else int(np.searchsorted(profiles.ids, part[0]))
    stop = len(profiles.ids) if part[1] is None else int(np.searchsorted(profiles.ids, part[1]))
    audience = Audience(documents)
    if first >= stop or not audience.documents:
        return
    load = Batch if part == ALL_PROFILES else last_batch.get()
    batch = load(tuple(audience.documents), profiles)
    summary.kernel_seconds += batch.kernel_seconds
    batch.kernel_seconds = 0
    chunks = _rows(batch, profiles, slice(first, stop), audience, summary)
    # PostgreSQL stores one chunk while the next is made. SQLite would only wait for the lock.
    for rows in _one_ahead(chunks) if on_postgresql() else chunks:
        with transaction.atomic():
            summary.notifications += insert_new_rows(Notification, _COLUMNS, rows)
        progress.advance(0)


def _rows(
    batch: Batch, profiles: LoadedProfiles, part: slice, audience: Audience, summary: MatchSummary
) -> Iterator[list[Row]]:
    """The notifications, a transaction's worth at a time. It makes no query."""
    lines = profiles.lines.part(part.start, part.stop)
    ids, readers, documents = profiles.ids[part], profiles.readers[part], batch.links.documents
    started = time.perf_counter()
    for found in score(lines, batch.links):
        summary.kernel_seconds += time.perf_counter() - started
        heard = np.flatnonzero(audience.may_hear(readers[found.profiles], documents[found.links]))
        for start in range(0, len(heard), _HITS_PER_TRANSACTION):
            hits = Hits._make(c[heard[start : start + _HITS_PER_TRANSACTION]] for c in found)
            rows = zip(
                ids[hits.profiles].tolist(),
                documents[hits.links].tolist(),
                batch.letters[hits.links].tolist(),
                hits.scores.tolist(),
                lines.levels[hits.profiles].tolist(),
                batch.explainer.explain(lines, hits),
                repeat(True),
                repeat(timestamp(timezone.now())),
            )
            yield list(rows)
        started = time.perf_counter()
    summary.kernel_seconds += time.perf_counter() - started


def _one_ahead(chunks: Iterator[list[Row]]) -> Iterator[list[Row]]:
    with ThreadPoolExecutor(1) as thread:
        rows = next(chunks, None)
        while rows:
            coming = thread.submit(next, chunks, None)
            yield rows
            rows = coming.result()
