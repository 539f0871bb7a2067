"""The history of edits, and undoing one."""

import json

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from common.database import among, insert_rows, update_rows
from common.errors import PostieError
from common.labels import fold, sort_key
from thesaurus import signals
from thesaurus.changes import library_lock, settle
from thesaurus.editing.cycles import cycles, refuse_new_cycles
from thesaurus.editing.deleting import erase, uses
from thesaurus.editing.journal import Journal, TermRow
from thesaurus.editing.numbers import follow_numbers
from thesaurus.editing.replacing import retirement
from thesaurus.editing.tables import STRUCTURE, TABLES
from thesaurus.models import Edit, PolymerPart, Section, Substance, Term, Vocabulary
from thesaurus.models.terms import GENERAL_SECTION
from thesaurus.trace import EditSummary, Trace

_COLUMNS = (*TermRow._fields, "key", "sort_key")


def history(term: Term | None = None) -> QuerySet[Edit]:
    """The latest first."""
    edits = Edit.objects.defer("journal").select_related("made_by", "undone_by").order_by("-pk")
    return edits.filter(Q(term_id=term.pk) | Q(other_id=term.pk)) if term else edits


def undo(number: int | None = None, *, by: int | None = None, dry_run: bool = False) -> EditSummary:
    """Undo that edit, or the latest that stands. What has been indexed since is kept."""
    with library_lock():
        edit, journal = _undoable(number)
        outcome = EditSummary(f"Undo: {edit}", term_id=edit.term_id, dry_run=dry_run)
        trace = Trace(kept=journal.kept)
        tables = {*journal.added, *journal.removed}
        hierarchy = bool(tables & STRUCTURE.keys()) or not all(c.before for c in journal.terms)
        tolerated = cycles().union(journal.cycles) if hierarchy else set()
        _restore_terms(journal, trace)
        _restore_rows(journal)
        signals.edit_undone.send(None, trace=trace, made_at=edit.made_at)
        _remove_new_terms(edit, journal, trace, outcome)
        if "tree_numbers" in tables:
            follow_numbers(Vocabulary.objects.values_list("pk", flat=True))
        trace.kept = {}
        settle(hierarchy=hierarchy, trace=trace)
        if hierarchy:
            refuse_new_cycles(tolerated, edit.term_id)
        signals.edit_made.send(None, trace=trace, outcome=outcome)
        Edit.objects.filter(pk=edit.pk).update(undone_at=timezone.now(), undone_by=by)
        _hand_over(trace)
        outcome.edit = None if dry_run else edit.pk
        transaction.set_rollback(dry_run)
    return outcome


def _undoable(number: int | None) -> tuple[Edit, Journal]:
    standing = Edit.objects.filter(undone_at=None).order_by("-pk")
    edit = (standing if number is None else Edit.objects.filter(pk=number)).first()
    if edit is None:
        raise PostieError(f"There is no edit {'to undo' if number is None else number}.")
    if edit.undone_at:
        raise PostieError(f"Edit {edit.pk} has been undone already.")
    journal = Journal.unpack(edit.journal)
    for later in standing.filter(pk__gt=edit.pk).iterator(chunk_size=20):
        if Journal.unpack(later.journal).builds_on(journal):
            raise PostieError(f"Edit {later.pk} builds on this one, so undo it first: {later}.")
    return edit, journal


def _hand_over(trace: Trace) -> None:
    """Headings that this made invalid may be known through another edit, and must go with it."""
    if trace.kept and (latest := Edit.objects.filter(undone_at=None).order_by("pk").last()):
        journal = Journal.unpack(latest.journal)
        for name, steps in trace.kept.items():
            journal.kept.setdefault(name, []).extend(steps)
        latest.journal = journal.pack()
        latest.save(update_fields=["journal"])


def _restore_terms(journal: Journal, trace: Trace) -> None:
    """Only the fields that the edit changed go back."""
    rows = Term.objects.filter(pk__in=among(change.id for change in journal.terms))
    stored = {pk: TermRow(*row) for pk, *row in rows.values_list("pk", *TermRow._fields)}
    sections = set(Section.objects.values_list("pk", flat=True))
    revived, changed = [], []
    for pk, before, after in journal.terms:
        if before is None:
            continue
        if before.section_id not in sections:
            before = before._replace(section_id=GENERAL_SECTION)
        if after is None:
            if not Term.objects.filter(pk=before.successor_id or 0).exists():
                before = before._replace(successor_id=None)
            revived.append((*_columns(before), pk))
        elif now := stored.get(pk):
            fields = zip(before, after, now, strict=True)
            row = TermRow._make(old if old != new else kept for old, new, kept in fields)
            changed.append((*_columns(row), pk))
            if row.label != now.label:
                trace.news[pk] = f"“{now.label}” is called “{row.label}” again."
            if row.retired != now.retired:
                trace.news[pk] = f"“{row.label}” is {'retired' if row.retired else 'in use'} again."
            if now.successor_id and not (row.successor_id or before.successor_id):
                trace.successors[pk] = now.successor_id
                trace.news.setdefault(pk, f"“{row.label}” no longer has a successor.")
    insert_rows(Term, (*_COLUMNS, "id"), revived)
    update_rows(Term, _COLUMNS, changed)


def _columns(row: TermRow) -> tuple[object, ...]:
    return (*row._replace(mappings=json.dumps(row.mappings)), fold(row.label), sort_key(row.label))


def _restore_rows(journal: Journal) -> None:
    for name, table in TABLES.items():
        table.remove(journal.added.get(name, ()))
        if rows := journal.removed.get(name):
            named = among({term for row in rows for term in table.terms_in(row)})
            known = set(Term.objects.filter(pk__in=named).values_list("pk", flat=True))
            table.put([row for row in rows if known.issuperset(table.terms_in(row))])
    # The register of polymers keeps no history, so it may have gained parts meanwhile.
    PolymerPart.objects.exclude(polymer__in=Substance.objects.values("pk")).delete()


def _remove_new_terms(edit: Edit, journal: Journal, trace: Trace, outcome: EditSummary) -> None:
    new = {change.id for change in journal.terms if change.before is None}
    Term.objects.filter(pk__in=among(new)).update(successor=None)
    used = uses(new)
    for term in Term.objects.filter(pk__in=among(used)).order_by("sort_key"):
        if edit.action == Edit.Action.ADD:
            raise PostieError(f"“{term}” has {used[term.pk]} by now. Retire it instead.")
        outcome.changes.append(f"“{term}” has {used[term.pk]} by now, so it stays as retired.")
        trace.news[term.pk] = retirement(term, None)
    Term.objects.filter(pk__in=among(used)).update(retired=True)
    erase(new - used.keys())
    if edit.term_id in new:
        outcome.term_id = None
