"""Loading a thesaurus, or loading it again: terms keep their identity and are updated in place."""

import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass, field

from django.db import transaction

from common.database import among
from common.errors import Notice, Rejected, UnreadableFileError
from common.files.input import InputFile
from common.imports import ImportSummary, Remark
from common.labels import tidy
from common.progress import SILENT, Progress
from thesaurus import signals
from thesaurus.changes import library_lock, settle
from thesaurus.concepts import Concept
from thesaurus.editing.recording import recorded
from thesaurus.formats import read_thesaurus
from thesaurus.importing.edition import Edition, gather
from thesaurus.importing.identity import identify
from thesaurus.importing.labels import store_identifiers, store_synonyms, store_tree_numbers
from thesaurus.importing.relations import store_relations
from thesaurus.importing.succession import follow_edition, left_behind
from thesaurus.importing.terms import store_terms
from thesaurus.importing.upholding import keep_local_labels, keep_retirements, local_retirements
from thesaurus.models import Edit, Term, Vocabulary
from thesaurus.trace import EditSummary
from thesaurus.vocabularies import DEFAULT_VOCABULARY, find_or_add_vocabulary, find_vocabulary

__all__ = ["DEFAULT_VOCABULARY", "EditionSummary", "ThesaurusSummary", "import_thesaurus"]

_MESH_UI = re.compile(r"D\d{6}(\d{3})?")
_NAMED_IN_A_CYCLE = 20


@dataclass
class ThesaurusSummary(ImportSummary):
    implied: int = 0
    """Terms made because a relation names them, though no file declares them."""


@dataclass
class EditionSummary(ThesaurusSummary):
    renamed: int = 0
    merged: int = 0
    retired: int = 0
    documents: int = 0
    profiles: int = 0
    edit: int = 0
    """Its number in the history; 0 if nothing was stored."""
    outcome: EditSummary = field(default_factory=EditSummary)


def import_thesaurus(
    files: Sequence[InputFile],
    *,
    vocabulary: str = "",
    language: str = "en",
    edition: bool = False,
    by: int | None = None,
    dry_run: bool = False,
    progress: Progress = SILENT,
) -> ThesaurusSummary:
    """Terms that the files do not mention are left alone, unless the files are a new `edition`.

    That is an edit like any other, kept in the history under the librarian whose id is `by`.
    """
    summary = EditionSummary() if edition else ThesaurusSummary()
    concepts = [pair for file in files for pair in _read(file, language, summary, progress)]
    if isinstance(summary, EditionSummary):
        _load_edition(concepts, vocabulary, summary, by, dry_run, progress)
        return summary
    with library_lock():
        loaded = _store(concepts, find_or_add_vocabulary(vocabulary), summary, progress)
        _report_cycles(settle().on_cycles, summary)
        _count(loaded, summary)
        if stranded := left_behind(loaded.vocabulary):
            text = (
                f"{len(stranded):,} retired terms still have entries or profile lines. "
                "Load the file as a new edition to move them to their successors."
            )
            summary.warnings.append(Remark("", "", text))
        transaction.set_rollback(dry_run)
    return summary


def _load_edition(
    concepts: list[tuple[str, Concept]],
    name: str,
    summary: EditionSummary,
    by: int | None,
    dry_run: bool,
    progress: Progress,
) -> None:
    with recorded(Edit.Action.EDITION, None, by, dry_run) as draft:
        vocabulary = find_vocabulary(tidy(name) or DEFAULT_VOCABULARY)
        loaded = _store(concepts, vocabulary, summary, progress)
        summary.renamed, summary.merged, summary.retired = astuple(follow_edition(draft, loaded))
        _count(loaded, summary)
        draft.describe(
            f"Load a new edition of {vocabulary}: {summary.created:,} new, {summary.renamed:,} "
            f"renamed, {summary.merged:,} merged, {summary.retired:,} retired"
        )
    _report_cycles(draft.on_cycles, summary)
    summary.outcome = outcome = draft.outcome
    summary.documents, summary.profiles = outcome.documents, outcome.profiles
    summary.edit = outcome.edit or 0


def _store(
    concepts: list[tuple[str, Concept]],
    vocabulary: Vocabulary,
    summary: ThesaurusSummary,
    progress: Progress,
) -> Edition:
    """Store concepts, each with its file's name. The caller holds the lock, and settles."""
    keep_local_labels([concept for _, concept in concepts], vocabulary)
    retirements = local_retirements(vocabulary)
    edition = gather(concepts, vocabulary, summary)
    steps = (
        identify,
        store_terms,
        store_identifiers,
        store_synonyms,
        store_tree_numbers,
        store_relations,
    )
    progress.start("Storing terms", len(steps) + 1)
    for step in steps:
        step(edition)
        progress.advance()
    keep_retirements(edition, retirements)
    if any(_MESH_UI.fullmatch(i) for item in edition.items for i in item.concept.identifiers):
        signals.mesh_loaded.send(None)
    return edition


def _count(edition: Edition, summary: ThesaurusSummary) -> None:
    declared = {item.term_id for item in edition.items if item.concept.declared}
    summary.read += len(declared)
    summary.created += len(declared & edition.created)
    summary.updated += len(declared & edition.updated - edition.created)
    summary.unchanged += len(declared - edition.created - edition.updated)
    summary.implied += len(edition.created - declared)


def _read(
    file: InputFile, language: str, summary: ImportSummary, progress: Progress
) -> list[tuple[str, Concept]]:
    progress.start(f"Reading {file.name}")
    concepts = []
    earlier = len(summary.rejections)
    for item in read_thesaurus(file, language):
        if isinstance(item, Rejected | Notice):
            summary.note(file.name, item)
        else:
            concepts.append((file.name, item))
    if not concepts:
        raise UnreadableFileError(summary.nothing_in(file.name, "terms", since=earlier))
    return concepts


def _report_cycles(terms: set[int], summary: ImportSummary) -> None:
    if terms:
        rows = Term.objects.filter(pk__in=among(terms)).order_by("sort_key")
        labels = "; ".join(rows.values_list("label", flat=True)[:_NAMED_IN_A_CYCLE])
        text = f"{len(terms):,} terms post on themselves through a cycle: {labels}"
        summary.warnings.append(Remark("", "", text))
