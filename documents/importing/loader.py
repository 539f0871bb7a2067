"""Storing spooled records, each batch in a transaction of its own."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain

from common.database import among
from common.errors import Notice, Rejected
from common.files.collector import collector_paused
from common.progress import Progress
from documents.filed import Filed
from documents.importing import cautions, recognising, renumbering
from documents.importing.revising import revised
from documents.importing.spool import Batch, Spool
from documents.importing.summary import DocumentsSummary
from documents.models import Document
from documents.records import AddedEntry, Deletion, Heading, Record
from documents.storing.checks import links_fault
from documents.storing.entries import AUTOMATIC, PERSON, SOURCE, EntryMaker, distinct
from documents.storing.loading import load_documents
from documents.storing.saving import facts, store
from documents.text.second_process import SecondProcess
from thesaurus.changes import library_lock

FEWEST_FOR_TWO_CORES = 2000

Suggest = Callable[[Sequence[Record]], Sequence[list[Heading]]]
"""Gives each record its headings, with their confidence."""


class Loader:
    def __init__(
        self, summary: DocumentsSummary, archive: bool, suggest: Suggest | None, dry_run: bool
    ) -> None:
        self._summary = summary
        self._archive = archive
        self._suggest = suggest
        self._dry_run = dry_run
        self._maker = EntryMaker(SOURCE, add_roles=not dry_run)
        self._superseded: Counter[str] = Counter()
        self._would_exist: set[str] = set()
        self._second: SecondProcess | None = None

    def load(self, spool: Spool, progress: Progress) -> None:
        progress.start("Storing documents", len(spool))
        shared = len(spool) >= FEWEST_FOR_TWO_CORES and (os.cpu_count() or 1) > 1
        with SecondProcess() if shared and not self._dry_run else nullcontext() as self._second:
            for batch in spool.batches():
                with collector_paused():
                    self._load(batch)
                progress.advance(len(batch.changes) + len(batch.superseded))
        self._summary.unchanged += self._superseded.total()

    def _load(self, batch: Batch) -> None:
        records = [change for change in batch.changes if isinstance(change, Record)]
        added = [change for change in batch.changes if isinstance(change, AddedEntry)]
        deletions = [change for change in batch.changes if isinstance(change, Deletion)]
        self._summary.read += len(records) + len(added) + len(batch.superseded)
        self._superseded.update(r.accession or r.source_id for r in batch.superseded)
        if batch.superseded:
            text = f"it comes again later, and the last counts ({len(batch.superseded):,} such)"
            self._summary.note(batch.origin, Notice(batch.superseded[0].place, text))
        marks = [recognising.fingerprint(record) for record in records]
        # The slow parts come before the lock, so that readers can save their work meanwhile.
        ids = recognising.recognise(records, marks, batch.origin)
        changed = _changed(ids, marks)
        if self._archive:
            self._warn(batch.origin, cautions.not_archived(ids))
        self._supply_headings([records[n] for n in changed])
        headings = dict.fromkeys(chain.from_iterable(records[n].headings or () for n in changed))
        headings.update(dict.fromkeys(entry.heading for entry in added))
        self._maker.prepare(headings)
        with nullcontext() if self._dry_run else library_lock():
            # Another import, or an edit of the thesaurus, may have come in between.
            self._maker.prepare(headings)
            self._summary.unchanged += len(records) - len(changed)
            self._store([records[n] for n in changed], [marks[n] for n in changed], batch.origin)
            self._add_entries(added, batch.origin)
            self._withdraw(deletions)
        for role, count in self._maker.unknown_roles.items():
            text = f"there is no role {role!r}, so {count:,} of the entries post without one"
            self._summary.note(batch.origin, Notice("", text))
        self._maker.unknown_roles.clear()

    def _supply_headings(self, records: list[Record]) -> None:
        keyed = [record for record in records if record.keywords_may_index and record.keywords]
        known = self._maker.known_keywords(word for record in keyed for word in record.keywords)
        bare = [record for record in records if not record.headings]
        if self._suggest and bare:
            for record, headings in zip(bare, self._suggest(bare), strict=True):
                record.headings = headings or record.headings
        for record in keyed:
            if found := [Heading(word) for word in record.keywords if word in known]:
                record.headings = [*found, *(record.headings or ())]

    def _store(self, records: list[Record], marks: list[str], origin: str) -> None:
        summary = self._summary
        changed = _changed(recognising.recognise(records, marks, origin), marks)
        summary.unchanged += len(records) - len(changed)
        before = load_documents(filter(None, changed.values()))
        known = ((before[pk], records[n]) for n, pk in changed.items() if pk)
        moving = [(before.pop(pk), record) for pk, record in renumbering.in_the_way(known).items()]
        documents, created, unnamed = [], [], []
        for n, pk in changed.items():
            record = records[n]
            record.archive |= self._archive
            entries = self._maker.entries(record.headings or [])
            document = Filed(record, entries, origin=origin, fingerprint=marks[n])
            old = before.get(pk)
            if old:
                document = revised(old, document)
                if fault := links_fault(document.links()):
                    summary.note(origin, Rejected(record.place, fault))
                    continue
                self._warn(origin, cautions.another_title(old.record, record))
            if not old or old.withdrawn:
                created.append(document)
            elif (facts(old.record), old.entries) == (facts(document.record), document.entries):
                document.origin = old.origin
                summary.unchanged += 1
            else:
                summary.updated += 1
            summary.updated += self._superseded.pop(record.accession or record.source_id, 0)
            summary.count_entries(document.entries)
            documents.append(document)
            if record.source_id or not record.accession:
                unnamed.append((document, record))
        summary.created += len(created)
        self._warn(origin, cautions.empty_groups([document.record for document in created]))
        if moving:
            self._warn(origin, renumbering.make_way(moving, documents, self._dry_run))
        if self._dry_run:
            self._would_exist.update(document.record.accession for document in created)
            return
        store(documents, before=before, second=self._second)
        recognising.remember((d.id, record, d.fingerprint) for d, record in unnamed)
        new = Document.objects.filter(pk__in=among(document.id for document in created))
        summary.duplicates += new.filter(work__isnull=False).count()

    def _warn(self, origin: str, notices: Iterable[Notice]) -> None:
        for notice in notices:
            self._summary.note(origin, notice)

    def _add_entries(self, added: list[AddedEntry], origin: str) -> None:
        rows: dict[str, list[AddedEntry]] = defaultdict(list)
        for row in added:
            rows[row.accession].append(row)
        ids = recognising.by_accession(rows)
        before = load_documents(ids.values())
        documents = []
        for accession, group in rows.items():
            old = before.get(ids.get(accession, 0))
            if accession in self._would_exist:
                old = old or Filed(Record())
            if not old or old.withdrawn:
                self._reject(group, origin, f"there is no document {accession!r}")
                continue
            made = self._maker.entries([row.heading for row in group])
            kept = [entry for entry in old.entries if entry.origin != AUTOMATIC]
            entries = distinct([*kept, *(entry._replace(origin=PERSON) for entry in made)])
            document = replace(old, entries=entries)
            if fault := links_fault(document.links()):
                self._reject(group, origin, fault)
                continue
            fresh = entries[len(kept) :]
            self._summary.count_entries(fresh)
            self._summary.updated += len(fresh)
            self._summary.unchanged += len(group) - len(fresh)
            if fresh:
                documents.append(document)
        if documents and not self._dry_run:
            store(documents, before=before)

    def _reject(self, rows: list[AddedEntry], origin: str, cause: str) -> None:
        for row in rows:
            self._summary.note(origin, Rejected(row.place, cause))

    def _withdraw(self, deletions: list[Deletion]) -> None:
        before = load_documents(recognising.recognise_deletions(deletions)) if deletions else {}
        gone = [replace(d, entries=[], withdrawn=True) for d in before.values() if not d.withdrawn]
        self._summary.deleted += len(gone)
        if gone and not self._dry_run:
            store(gone, before=before)


def _changed(ids: list[int], marks: list[str]) -> dict[int, int]:
    """The position and stored id of each record that is not as it was last imported."""
    rows = Document.objects.live().filter(pk__in=among(filter(None, ids)))
    seen = set(rows.values_list("id", "fingerprint"))
    changed = {}
    for n, pair in enumerate(zip(ids, marks, strict=True)):
        if pair not in seen:
            seen.add(pair)
            changed[n] = pair[0]
    return changed
