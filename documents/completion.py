"""Terms to offer while a person types, those that the library uses most coming first."""

from dataclasses import dataclass
from math import log2

from common.database import among
from common.models import User
from documents.term_postings import document_counts
from thesaurus.completion.candidates import Candidate, Fit, candidates
from thesaurus.models import Term


@dataclass(frozen=True)
class Completion:
    id: int
    label: str
    via: str
    """The synonym that was typed, if it was one."""
    corrected: bool
    scope_note: str
    vocabulary: str
    """Given only where two terms offered have one label."""
    documents: int


def complete(typed: str, user: User | None = None, limit: int = 8) -> list[Completion]:
    found = candidates(typed)
    counts = document_counts((candidate.term_id for candidate in found), user)

    def merit(candidate: Candidate) -> tuple[bool, float]:
        closeness = 2 * candidate.fit + 4 * candidate.by_label
        return candidate.fit is Fit.WHOLE, closeness + log2(1 + counts[candidate.term_id])

    best = sorted(found, key=merit, reverse=True)[:limit]
    rows = Term.objects.filter(pk__in=among(candidate.term_id for candidate in best))
    terms = {term.pk: term for term in rows.select_related("vocabulary")}
    labels = [term.label for term in terms.values()]
    return [
        Completion(
            term.pk,
            term.label,
            candidate.synonym,
            candidate.corrected,
            term.scope_note,
            term.vocabulary.name if labels.count(term.label) > 1 else "",
            counts[term.pk],
        )
        for candidate in best
        if (term := terms.get(candidate.term_id))
    ]
