"""What librarians renamed, merged and retired holds when a file from before is loaded again."""

from collections.abc import Collection
from typing import NamedTuple

from common.database import among
from common.labels import tidy
from thesaurus.concepts import Concept, Reference
from thesaurus.editing.journal import Journal
from thesaurus.editing.numbers import follow_numbers
from thesaurus.editing.replacing import absorb, leave_hierarchy
from thesaurus.importing.edition import Edition
from thesaurus.models import Edit, Term, Vocabulary

Action = Edit.Action


class Retirement(NamedTuple):
    successor_id: int | None
    merged: bool


def keep_local_labels(concepts: Collection[Concept], vocabulary: Vocabulary) -> None:
    """Where the files still have a label that a librarian replaced, theirs holds."""
    renames = Edit.objects.filter(action=Action.RENAME, undone_at=None)
    if not renames:
        return
    labels: dict[str, str] = {}
    current = dict(vocabulary.terms.filter(local=False).values_list("pk", "label"))
    for edit in renames:
        for pk, before, _ in Journal.unpack(edit.journal).terms:
            if before and pk == edit.term_id and pk in current:
                labels[before.label] = current[pk]
    in_use = set(current.values())
    # Files that declare both labels mean two terms.
    declared = {tidy(concept.label) for concept in concepts if concept.declared}
    if labels := {
        old: new for old, new in labels.items() if old not in in_use and new not in declared
    }:
        for concept in concepts:
            concept.label = labels.get(tidy(concept.label), concept.label)
            concept.relations = [
                (code, _renamed(other, labels)) for code, other in concept.relations
            ]
            if concept.successor:
                concept.successor = _renamed(concept.successor, labels)


def _renamed(other: Reference, labels: dict[str, str]) -> Reference:
    return other._replace(label=labels.get(tidy(other.label), other.label))


def local_retirements(vocabulary: Vocabulary) -> dict[int, Retirement]:
    """The terms that librarians merged or retired. Ask before the files are stored."""
    edits = Edit.objects.filter(
        action__in=[Action.MERGE, Action.RETIRE, Action.REINSTATE], undone_at=None
    )
    latest = dict(edits.order_by("pk").values_list("term_id", "action"))
    retired = vocabulary.terms.filter(pk__in=among(filter(None, latest)), retired=True)
    return {
        pk: Retirement(successor, latest[pk] == Action.MERGE)
        for pk, successor in retired.values_list("pk", "successor")
        if latest[pk] != Action.REINSTATE
    }


def keep_retirements(edition: Edition, retirements: dict[int, Retirement]) -> None:
    """Call once the files are stored, which gives such terms their old relations back."""
    edition.settled = set(retirements)
    mentioned = edition.named | {item.term_id for item in edition.items}
    if restated := {pk: how for pk, how in retirements.items() if pk in mentioned}:
        _retire_again(restated)
        follow_numbers([edition.vocabulary.pk])
    for item in edition.items:
        if (how := restated.get(item.term_id)) and not item.concept.retired:
            done = "merged" if how.merged else "retired"
            edition.warn(item, f"{item.concept.label!r} stays {done}, as a librarian decided")


def _retire_again(retirements: dict[int, Retirement]) -> None:
    for pk, (successor, merged) in retirements.items():
        term = Term.objects.get(pk=pk)
        term.retired, term.successor_id = True, successor
        term.save()
        if term.successor and merged:
            absorb(term, term.successor)
        else:
            leave_hierarchy(term, keep_broader=not term.successor)
