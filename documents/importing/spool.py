"""Records that have been read and wait on disk to be stored."""

import pickle
import tempfile
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import fields
from operator import attrgetter
from typing import Any, NamedTuple, Self

import numpy as np

from common.errors import Notice, Rejected
from common.imports import ImportSummary
from common.labels import tidy
from common.progress import Progress
from documents.records import AddedEntry, Deletion, Heading, Item, Record
from documents.storing.checks import headings_fault, normalise, record_fault

BATCH = 10_000
_BATCH_CHARACTERS = 30_000_000

Change = Record | AddedEntry | Deletion

_values = attrgetter(*(field.name for field in fields(Record)))
# The standard way to pickle these takes three times as long.
_REDUCERS: dict[type, Any] = {
    Record: lambda record: (Record, _values(record)),
    Heading: lambda heading: (tuple.__new__, (Heading, tuple(heading))),
}


class Batch(NamedTuple):
    origin: str
    changes: list[Change]
    superseded: list[Record]
    """Records that a later one with the same accession, or a deletion, overrides."""


class Spool:
    def __init__(self, summary: ImportSummary) -> None:
        self._summary = summary
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - closed by __exit__
        self._batches = 0
        # Eight bytes a record, where a set of the accessions would take over a hundred.
        self._names = array("q")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def __len__(self) -> int:
        return len(self._names)

    def add(self, origin: str, items: Iterable[Item], progress: Progress) -> int:
        """Returns the number of items that can be used."""
        before = len(self)
        changes: list[Change] = []
        characters = 0
        for item in items:
            if isinstance(item := _checked(item), Rejected | Notice):
                self._summary.note(origin, item)
                continue
            full = len(changes) >= BATCH or characters > _BATCH_CHARACTERS
            if full and not _same_document(changes[-1], item):
                self._write(origin, changes, progress)
                changes, characters = [], 0
            changes.append(item)
            characters += len(item.abstract) if isinstance(item, Record) else 0
            self._names.append(_name(item))
        if changes:
            self._write(origin, changes, progress)
        return len(self) - before

    def batches(self) -> Iterator[Batch]:
        names = np.frombuffer(self._names, dtype=np.int64)
        is_last = names == 0
        is_last[len(names) - 1 - np.unique(names[::-1], return_index=True)[1]] = True
        verdicts = iter(is_last)
        self._file.seek(0)
        for _ in range(self._batches):
            origin, changes = pickle.load(self._file)
            batch = Batch(origin, [], [])
            for change in changes:
                if next(verdicts):
                    batch.changes.append(change)
                elif isinstance(change, Record):
                    batch.superseded.append(change)
            yield batch

    def _write(self, origin: str, changes: list[Change], progress: Progress) -> None:
        pickler = pickle.Pickler(self._file, pickle.HIGHEST_PROTOCOL)
        pickler.dispatch_table = _REDUCERS
        pickler.dump((origin, changes))
        self._batches += 1
        progress.advance(len(changes))


def _checked(item: Item) -> Item:
    if isinstance(item, Record):
        normalise(item)
        if fault := record_fault(item):
            return Rejected(item.place, fault)
    elif isinstance(item, AddedEntry):
        if fault := headings_fault([item.heading]):
            return Rejected(item.place, fault)
        return AddedEntry(tidy(item.accession), item.heading, item.place)
    return item


def _name(change: Change) -> int:
    """Equal for the changes that override one another; 0 for one that overrides nothing."""
    if isinstance(change, AddedEntry) or not (change.accession or change.source_id):
        return 0
    return hash((change.accession, "" if change.accession else change.source_id))


def _same_document(last: Change, item: Change) -> bool:
    """Half of a document's entries must never be matched on their own."""
    return isinstance(item, AddedEntry) and last.accession == item.accession
