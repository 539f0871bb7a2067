"""Writing documents together with their entries, postings and words."""

import json
from collections.abc import Mapping, Sequence
from operator import attrgetter

from django.db.models import Max
from django.utils import timezone

from common.accounts.groups import group_named
from common.database import among, delete_rows, insert_rows, reserve_ids, timestamp, update_rows
from common.errors import PostieError
from documents import signals
from documents.filed import Filed, FiledEntry
from documents.models import Document, Entry
from documents.postings.links import MAX_DOCUMENT_ID
from documents.postings.writing import repost
from documents.storing.loading import FACTS, LISTS, TEXTS, load_documents
from documents.text.index import indexing_after, unindex_documents
from documents.text.second_process import SecondProcess
from thesaurus.changes import library_lock

_COLUMNS = (*FACTS, "number", "links", "origin", "fingerprint", "withdrawn")
_NUMBER_DIGITS = 15
_texts = attrgetter(*TEXTS)
_lists = attrgetter(*LISTS)
_json = json.JSONEncoder(ensure_ascii=False).encode

facts = attrgetter(*FACTS, "groups")


def store(
    documents: Sequence[Filed],
    *,
    before: Mapping[int, Filed] | None = None,
    as_new: bool = True,
    second: SecondProcess | None = None,
) -> None:
    """Store new and changed documents, giving ids and missing accessions in place.

    Hold `library_lock` from loading a document to storing it. `before` saves loading them again.
    Pass `as_new=False` for a change that only follows the thesaurus, such as a merge: then no
    profile hears of it.
    """
    with library_lock():
        known = [document for document in documents if document.id]
        old = load_documents(d.id for d in known) if before is None else before
        new = [document for document in documents if not document.id]
        for document in documents:
            document.record.restricted = bool(document.record.restricted)
        _insert(new)
        update_rows(Document, _COLUMNS, [(*_row(d), d.id) for d in known])
        edited = [d for d in known if facts(d.record) != facts(old[d.id].record)]
        reindexed = [d for d in known if d.entries != old[d.id].entries]
        withdrawn = [d for d in known if d.withdrawn and not old[d.id].withdrawn]
        restored = [d for d in known if old[d.id].withdrawn and not d.withdrawn]
        created = {d.id: d.record for d in (*restored, *new)}
        updated = {d.id: d.record for d in edited if not d.withdrawn and d.id not in created}
        with indexing_after(created | updated, second):
            _write_groups(new, edited)
            _write_entries(new, reindexed)
            moved = {d.id: d for d in (*edited, *reindexed, *withdrawn, *restored)}
            repost([old[pk] for pk in moved], [*moved.values(), *new])
            if withdrawn:
                unindex_documents(d.id for d in withdrawn)
                signals.documents_removed.send(None, ids=[d.id for d in withdrawn])
            if created or updated:
                signals.documents_stored.send(None, created=created, updated=updated)
        changed = [d for d in reindexed if as_new and d.indexing() != old[d.id].indexing()]
        _announce(new, [*restored, *changed])


def next_number(coming: Sequence[Filed]) -> int:
    """The first accession number above those stored and those about to be."""
    last = Document.objects.filter(number__isnull=False).aggregate(last=Max("number"))["last"]
    return max([last or 0, *(_number(d.record.accession) or 0 for d in coming)]) + 1


def _insert(documents: list[Filed]) -> None:
    if not documents:
        return
    if unnumbered := [document for document in documents if not document.record.accession]:
        for number, document in enumerate(unnumbered, next_number(documents)):
            document.record.accession = str(number)
    for document, pk in zip(documents, reserve_ids(Document, len(documents)), strict=True):
        document.id = pk
    if documents[-1].id > MAX_DOCUMENT_ID:
        raise PostieError(f"A library can hold at most {MAX_DOCUMENT_ID:,} documents.")
    now = timestamp(timezone.now())
    rows = ((*_row(document), document.id, now, now) for document in documents)
    insert_rows(Document, (*_COLUMNS, "id", "arrived_at", "indexed_at"), rows)


def _row(document: Filed) -> tuple[object, ...]:
    record = document.record
    return (
        *_texts(record),
        *[_json(values) if values else "[]" for values in _lists(record)],
        record.restricted,
        record.archive,
        _number(record.accession),
        _json(document.links()),
        document.origin,
        document.fingerprint,
        document.withdrawn,
    )


def _number(accession: str) -> int | None:
    plain = accession.isascii() and accession.isdigit() and len(accession) <= _NUMBER_DIGITS
    return int(accession) if plain else None


def _write_entries(new: list[Filed], reindexed: list[Filed]) -> None:
    delete_rows(Entry, "document_id", [document.id for document in reindexed])
    rows = ((d.id, *entry) for d in (*reindexed, *new) for entry in d.entries)
    insert_rows(Entry, ("document_id", *FiledEntry._fields), rows)


def _write_groups(new: list[Filed], edited: list[Filed]) -> None:
    named = Document.groups.through
    delete_rows(named, "document_id", [document.id for document in edited])
    pairs = [(d.id, name) for d in (*new, *edited) for name in d.record.groups]
    groups = {name: group_named(name).pk for name in sorted({name for _, name in pairs})}
    insert_rows(named, ("document_id", "group_id"), {(pk, groups[name]) for pk, name in pairs})


def _announce(new: list[Filed], again: list[Filed]) -> None:
    if again:
        Document.objects.filter(pk__in=among(d.id for d in again)).update(indexed_at=timezone.now())
    if ids := {d.id for d in (*new, *again) if not d.record.archive and not d.withdrawn}:
        signals.documents_indexed.send(None, ids=sorted(ids))
