"""Adding, changing, renaming, merging, retiring and deleting a term.

Each takes `by`, the librarian's id, and `dry_run`, and returns what it did or would do.
"""

from collections.abc import Sequence

from django.db import models

from common.database import among
from common.errors import PostieError
from common.labels import fold, tidy
from thesaurus.concepts import UPWARD, UseCode
from thesaurus.editing.deleting import erase, uses
from thesaurus.editing.numbers import follow_numbers
from thesaurus.editing.recording import Draft, recorded
from thesaurus.editing.replacing import (
    absorb,
    leave_hierarchy,
    mark_retired,
    relate_once,
    retirement,
)
from thesaurus.models import Edit, Identifier, PolymerFamily, Section, Synonym, Term
from thesaurus.models.terms import GENERAL_SECTION, LABEL_LENGTH
from thesaurus.trace import EditSummary
from thesaurus.vocabularies import vocabulary_for_new_terms

Action = Edit.Action


def add_term(
    label: str,
    *,
    broader: Sequence[Term] = (),
    vocabulary: str = "",
    section: Section | None = None,
    trade_name: bool = False,
    scope_note: str = "",
    by: int | None = None,
    dry_run: bool = False,
) -> EditSummary:
    """Its vocabulary and section are, unless given, those of its first broader term."""
    with recorded(Action.ADD, broader, by, dry_run, hierarchy=bool(broader)) as draft:
        require_current(*broader)
        inherited = broader[0].section_id if broader else GENERAL_SECTION
        term = Term(
            vocabulary=vocabulary_for_new_terms(vocabulary, broader),
            section_id=section.pk if section else inherited,
            trade_name=trade_name,
            scope_note=scope_note.strip(),
            local=True,
        )
        term.label = _free_label(draft, term, label)
        term.save()
        for parent in broader:
            relate_once(term.pk, UseCode.POST_ON, parent.pk)
        draft.describe(f"Add “{term}”" + f" under {listed(broader)}" * bool(broader), term)
    if dry_run:
        draft.outcome.term_id = None
    return draft.outcome


def change_term(
    term: Term,
    *,
    section: Section | None = None,
    trade_name: bool | None = None,
    scope_note: str | None = None,
    identifiers: Sequence[str] | None = None,
    by: int | None = None,
    dry_run: bool = False,
) -> EditSummary:
    """None leaves a thing as it is."""
    with recorded(Action.CHANGE, [term], by, dry_run, hierarchy=False) as draft:
        note = scope_note and scope_note.replace("\r\n", "\n").strip()
        given = {"section": section, "trade_name": trade_name, "scope_note": note}
        changed = []
        for name, value in given.items():
            if value is not None and value != getattr(term, name):
                changed.append(name.replace("_", " "))
                draft.note(f"{changed[-1].capitalize()} was: {_shown(getattr(term, name))}")
                setattr(term, name, value)
        term.save()
        if identifiers is not None and _set_identifiers(term, identifiers):
            changed.append("identifiers")
        draft.describe(f"Change {', '.join(changed) or 'nothing'} of “{term}”", term)
    return draft.outcome


def rename(
    term: Term, label: str, *, keep_old: bool = True, by: int | None = None, dry_run: bool = False
) -> EditSummary:
    with recorded(Action.RENAME, [term], by, dry_run, hierarchy=False) as draft:
        _require_own(term)
        old, term.label = term.label, _free_label(draft, term, label)
        if term.label == old:
            raise PostieError(f"The term is called “{old}” already.")
        term.save()
        term.synonyms.filter(key=term.key).delete()
        if keep_old and fold(old) != term.key:
            Synonym.objects.update_or_create(term=term, label=old, defaults={"local": True})
            draft.note(f"“{old}” stays as a synonym.")
        draft.trace.news[term.pk] = f"“{old}” is now called “{term}”."
        draft.describe(f"Rename “{old}” to “{term}”", term)
    return draft.outcome


def merge(term: Term, into: Term, *, by: int | None = None, dry_run: bool = False) -> EditSummary:
    """The two mean the same, so `into` gets all that the term had."""
    with recorded(Action.MERGE, [term, into], by, dry_run) as draft:
        _require_replaceable(term, into)
        absorb(term, into)
        mark_retired(draft, term, into, f"“{term}” is merged into “{into}”.")
        follow_numbers([term.vocabulary_id])
        draft.note(f"“{into}” takes over the label, synonyms, relations and control codes.")
        draft.describe(f"Merge “{term}” into “{into}”", term, into)
    return draft.outcome


def retire(
    term: Term, successor: Term | None = None, *, by: int | None = None, dry_run: bool = False
) -> EditSummary:
    """Entries and profile lines go to the successor. Without one they stay."""
    with recorded(Action.RETIRE, [term, successor or term], by, dry_run) as draft:
        _require_replaceable(term, successor)
        if narrower := list(_narrower(term)):
            draft.note(f"Moves up one level: {listed(narrower)}.")
        if not successor:
            draft.note("Its documents keep it, and no new one can be indexed with it.")
        leave_hierarchy(term, keep_broader=not successor)
        mark_retired(draft, term, successor, retirement(term, successor))
        follow_numbers([term.vocabulary_id])
        favour = f" in favour of “{successor}”" if successor else ""
        draft.describe(f"Retire “{term}”{favour}", term, successor)
    return draft.outcome


def reinstate(term: Term, *, by: int | None = None, dry_run: bool = False) -> EditSummary:
    """Make a retired term current again. Unlike an undo, this brings nothing back to it."""
    with recorded(Action.REINSTATE, [term], by, dry_run, hierarchy=False) as draft:
        if not term.retired:
            raise PostieError(f"“{term}” is not retired.")
        _free_label(draft, term, term.label)
        term.retired, term.successor = False, None
        term.save()
        draft.trace.news[term.pk] = f"“{term}” is in use again."
        draft.describe(f"Reinstate “{term}”", term)
    return draft.outcome


def delete_term(term: Term, *, by: int | None = None, dry_run: bool = False) -> EditSummary:
    with recorded(Action.DELETE, [term], by, dry_run) as draft:
        _require_own(term)
        if use := uses([term.pk]).get(term.pk) or (_narrower(term).exists() and "narrower terms"):
            raise PostieError(f"“{term}” has {use}, so it cannot be deleted. Retire it instead.")
        draft.describe(f"Delete “{term}”", term)
        erase([term.pk])
    return draft.outcome


def require_current(*terms: Term) -> None:
    for term in terms:
        if term.retired:
            instead = f"; its successor is “{term.successor}”" if term.successor else ""
            raise PostieError(f"“{term}” is retired{instead}.")


def checked_label(label: str) -> str:
    if not 0 < len(label := tidy(label)) <= LABEL_LENGTH:
        raise PostieError(f"A label has 1 to {LABEL_LENGTH} characters.")
    return label


def listed(terms: Sequence[Term], most: int = 10) -> str:
    more = f" and {len(terms) - most:,} more" if len(terms) > most else ""
    return ", ".join(f"“{term}”" for term in terms[:most]) + more


def _free_label(draft: Draft, term: Term, label: str) -> str:
    label = checked_label(label)
    namesakes = Term.objects.filter(key=fold(label), retired=False).exclude(pk=term.pk)
    for other in namesakes:
        if other.vocabulary_id == term.vocabulary_id:
            advice = " To make one term of the two, merge them." * bool(term.pk)
            raise PostieError(f"There is a term “{other}” already.{advice}")
        draft.note(f"{other.vocabulary} has “{other}” too; the order of vocabularies decides.")
    synonyms = Synonym.objects.filter(key=fold(label), term__retired=False)
    for synonym in synonyms.exclude(term=term.pk or 0):
        draft.note(f"“{synonym}” will lead to this term, no longer to “{synonym.term}”.")
    return label


def _narrower(term: Term) -> models.QuerySet[Term]:
    below = term.inverse_relations.filter(code__in=UPWARD).values("term")
    return Term.objects.filter(pk__in=below).order_by("sort_key")


def _require_replaceable(term: Term, successor: Term | None) -> None:
    """A term that is retired can still be given a successor."""
    _require_own(term)
    if term == successor:
        raise PostieError(f"“{term}” cannot take its own place. Name another term.")
    if successor:
        require_current(successor)
    if not successor or term.successor_id not in (None, successor.pk):
        require_current(term)


def _require_own(term: Term) -> None:
    if term.local and (family := PolymerFamily.objects.filter(term=term).first()):
        raise PostieError(f"“{term}” follows “{family.of}”; change that term instead.")


def _set_identifiers(term: Term, identifiers: Sequence[str]) -> bool:
    wanted = list(dict.fromkeys(checked_label(text) for text in identifiers if tidy(text)))
    stored = set(term.identifiers.values_list("value", flat=True))
    for value in (value for value in wanted if value not in stored):
        others = Identifier.objects.filter(value=value, term__vocabulary=term.vocabulary_id)
        if taken := others.first():
            raise PostieError(f"The identifier {value} belongs to “{taken.term}”.")
        Identifier.objects.create(term=term, value=value)
    term.identifiers.filter(value__in=among(stored.difference(wanted))).delete()
    return stored != set(wanted)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value) or "empty"
