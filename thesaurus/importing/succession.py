"""A new edition of a vocabulary: what it no longer has is merged or retired."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Q

from common.database import among
from common.errors import PostieError
from common.imports import Remark
from common.labels import fold
from thesaurus.concepts import UPWARD, UseCode
from thesaurus.editing.deleting import uses
from thesaurus.editing.numbers import follow_numbers
from thesaurus.editing.recording import Draft
from thesaurus.editing.replacing import absorb, leave_hierarchy, mark_retired, retirement
from thesaurus.importing.edition import Edition
from thesaurus.models import Relation, Term, Vocabulary

_MANY = 20


@dataclass
class Tally:
    renamed: int = 0
    merged: int = 0
    retired: int = 0


def follow_edition(draft: Draft, edition: Edition) -> Tally:
    """Call once the edition's own concepts are stored."""
    tally = Tally()
    _note_renames(draft, edition, tally)
    _reinstate(draft, edition)
    _follow_deprecations(draft, edition, tally)
    _follow_absences(draft, edition, tally)
    follow_numbers([edition.vocabulary.pk])
    # A successor may itself have gone, in this edition or before.
    successors = draft.trace.successors
    onward = dict(Term.objects.filter(successor__isnull=False).values_list("pk", "successor"))
    for term in successors:
        seen = {term}
        while (then := onward.get(successors[term])) and then not in seen:
            seen.add(then)
            successors[term] = then
    return tally


def left_behind(vocabulary: Vocabulary) -> set[int]:
    """The terms that have a successor, and still have entries or profile lines of their own."""
    replaced = vocabulary.terms.filter(successor__isnull=False).values_list("pk", flat=True)
    return {pk for pk, use in uses(list(replaced)).items() if use in ("entries", "profile lines")}


def _note_renames(draft: Draft, edition: Edition, tally: Tally) -> None:
    for item in edition.items:
        if item.renamed:
            tally.renamed += 1
            news = f"“{item.former_label}” is now called “{item.concept.label}”."
            draft.trace.news[item.term_id] = news
            draft.note(news)


def _reinstate(draft: Draft, edition: Edition) -> None:
    """A file with no place for retired terms lists only current ones."""
    listed = {i.term_id for i in edition.items if i.concept.declared and not i.concept.retired}
    back = [
        pk for pk in listed - edition.settled if (was := draft.before.terms.get(pk)) and was.retired
    ]
    terms = Term.objects.filter(pk__in=among(back))
    for term in terms.order_by("sort_key"):
        draft.trace.news[term.pk] = f"“{term}” is in use again."
        draft.note(draft.trace.news[term.pk])
    terms.update(retired=False, successor=None)
    edition.updated.update(back)


def _follow_deprecations(draft: Draft, edition: Edition, tally: Tally) -> None:
    marked = {item.term_id for item in edition.items if item.concept.retired} - edition.settled
    terms = Term.objects.filter(pk__in=among(marked - edition.created)).select_related("successor")
    stranded = left_behind(edition.vocabulary)
    for term in terms.order_by("sort_key"):
        before = draft.before.terms[term.pk]
        known = before.retired and before.successor_id == term.successor_id
        if term.pk in stranded or not known:
            tally.retired += 1
            draft.trace.news[term.pk] = retirement(term, term.successor)
            draft.note(draft.trace.news[term.pk])
            if term.successor_id:
                draft.trace.successors[term.pk] = term.successor_id


def _follow_absences(draft: Draft, edition: Edition, tally: Tally) -> None:
    own = {
        pk
        for pk, row in draft.before.terms.items()
        if row.vocabulary_id == edition.vocabulary.pk and not (row.local or row.retired)
    }
    absent = own - edition.named - {item.term_id for item in edition.items}
    _question(edition, len(absent), len(own))
    heirs = _heirs(edition)
    broader: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for pk, code, other, *_ in draft.before.rows["relations"]:
        if pk in absent and code in UPWARD:
            broader[pk].append((code, other))
    # The edition has the last word on its own relations; a librarian's go on to the heir.
    ends = Q(term__in=among(absent)) | Q(other__in=among(absent))
    Relation.objects.filter(ends, edition_of=edition.vocabulary).delete()
    terms = Term.objects.filter(pk__in=among(absent)).prefetch_related("identifiers")
    orphans = []
    for term in terms.order_by("sort_key"):
        term.tree_numbers.all().delete()
        names = [*(identifier.value for identifier in term.identifiers.all()), term.key]
        found = next((heirs[name] for name in names if name in heirs), set())
        if len(found) == 1:
            heir = Term.objects.get(pk=min(found))
            absorb(term, heir)
            mark_retired(draft, term, heir, f"“{term}” is merged into “{heir}”.")
            tally.merged += 1
        else:
            orphans.append(term)
            mark_retired(draft, term, None, retirement(term, None))
            tally.retired += 1
        draft.note(draft.trace.news[term.pk])
    for term in orphans:
        for code, other in _surviving(term.pk, broader, draft.trace.successors, absent):
            Relation.objects.get_or_create(
                term=term, code=code, other_id=other, defaults={"edition_of": edition.vocabulary}
            )
        leave_hierarchy(term, keep_broader=True)


def _heirs(edition: Edition) -> dict[str, set[int]]:
    """For each identifier and folded label, the current terms that the edition gives it to."""
    heirs: dict[str, set[int]] = defaultdict(set)
    retired = set(edition.vocabulary.terms.filter(retired=True).values_list("pk", flat=True))
    for item in edition.items:
        if item.term_id not in retired:
            labels = [item.concept.label, *(variant.label for variant in item.concept.variants)]
            for name in (*item.concept.identifiers, *map(fold, labels)):
                heirs[name].add(item.term_id)
    return heirs


def _surviving(
    term: int, broader: dict[int, list[tuple[int, int]]], heirs: dict[int, int], absent: set[int]
) -> list[tuple[int, int]]:
    """The nearest terms above one that the edition still has, each with the way's use code."""
    found: list[tuple[int, int]] = []
    seen, waiting = {term}, [(UseCode.POST_ON.value, term)]
    while waiting:
        way, current = waiting.pop()
        for code, other in broader[current]:
            if (other := heirs.get(other, other)) not in seen:
                seen.add(other)
                (waiting if other in absent else found).append((max(way, code), other))
    return found


def _question(edition: Edition, absent: int, own: int) -> None:
    name = edition.vocabulary.name
    if absent == own >= _MANY:
        raise PostieError(
            f"This looks like another thesaurus: it has none of the {own:,} terms of vocabulary "
            f"{name!r}. Import it under a vocabulary name of its own."
        )
    warnings = edition.summary.warnings
    if absent >= _MANY and absent > own / 2:
        text = f"the edition lacks {absent:,} of the {own:,} terms of {name!r}. Is a file missing?"
        warnings.insert(0, Remark("", "", text))
    if absent and edition.summary.rejections:
        warnings.insert(0, Remark("", "", "a term whose row was rejected counts as gone"))
