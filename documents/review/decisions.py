"""What a librarian can do with a case. Each mends every document concerned."""

from enum import StrEnum
from typing import NamedTuple

from common.errors import PostieError
from common.labels import tidy
from documents.filed import FiledEntry
from documents.review.queue import REJECTED, Case, find_case, with_suggestions
from documents.storing.entries import with_verdict
from documents.storing.mending import known_headings, mend_entries
from thesaurus.changes import changing, library_lock
from thesaurus.control.pipeline import Diagnostic, HeadingControl, Query, Status, Verdict
from thesaurus.lookup import Lookup
from thesaurus.models import Identifier, Section, Synonym, Term, Vocabulary
from thesaurus.models.terms import GENERAL_SECTION, LABEL_LENGTH
from thesaurus.vocabularies import DEFAULT_VOCABULARY, find_or_add_vocabulary


class Action(StrEnum):
    ACCEPT = "accept"
    MAP = "map"
    REMEMBER = "remember"
    ADD = "add"
    REJECT = "reject"


class Settlement(NamedTuple):
    heading: str
    term: str
    """Empty if the heading was rejected."""
    documents: int

    def __str__(self) -> str:
        done = f"now posts on “{self.term}”" if self.term else "is rejected"
        return (
            f"“{self.heading}” {done} in {self.documents:,} document{'s' * (self.documents != 1)}."
        )


def decide(case_id: str, action: Action, term: str = "", section: int | None = None) -> Settlement:
    """`term` is the term to map to or remember, or the label of the term to add.

    Without it, accepting and remembering take the correction, or else the first suggestion.
    """
    with library_lock():
        case = find_case(case_id)
        if action is Action.REJECT:
            return _reject(case)
        if action is Action.ADD:
            with changing(hierarchy=False):
                added = _add_term(case, tidy(term) or case.heading, section or GENERAL_SECTION)
                return _mend(case, HeadingControl().check_term(added, case.query))
        if action is Action.MAP and not term.strip():
            raise PostieError(f"Name the term that “{case.heading}” stands for.")
        verdict = _chosen(case, term) if term.strip() else _offered(case)
        if action is not Action.REMEMBER:
            return _mend(case, verdict)
        with changing(hierarchy=False):
            _add_variant(case, verdict)
            return _mend(case, verdict)


def check_again() -> int:
    """Pass the doubtful entries through heading control as it is now. Returns documents changed."""
    return mend_entries(*known_headings(guess=True))


def _offered(case: Case) -> Verdict:
    if case.shared.term_id:
        status = Status.VALID if case.term == case.heading else Status.CONVERTED
        return Verdict(status, case.shared.term_id, case.term, (), (), *_subdivisions(case.query))
    with_suggestions([case])
    if not case.suggestions:
        raise PostieError(f"There is no suggestion for “{case.heading}”: name a term, or add one.")
    return _chosen(case, case.suggestions[0])


def _chosen(case: Case, heading: str) -> Verdict:
    control = HeadingControl()
    named = control.check(heading)
    if not named.term_id or Diagnostic.CHECK_CHANGE in named.diagnostics:
        near = [named.heading] if named.term_id else named.suggestions[:3]
        hint = f" Try {' or '.join(f'“{label}”' for label in near)}." if near else ""
        raise PostieError(f"“{heading[:100]}” is not a term to index with.{hint}")
    query = case.query
    if named.subdivided or named.term_id == case.shared.term_id:
        query = Query(query.heading, "", named.qualifier, named.category, named.homograph)
    verdict = control.check_term(Term.objects.get(pk=named.term_id), query)
    if not verdict.term_id:
        raise PostieError(f"“{named.heading}” with this subdivision is a cross-reference.")
    return verdict


def _mend(case: Case, verdict: Verdict) -> Settlement:
    def mend(entry: FiledEntry) -> FiledEntry:
        # The identifier stays, so that undoing this cannot lead to a guess at the spelling.
        mended = with_verdict(entry, verdict)._replace(identifier=entry.identifier)
        return mended if case.holds(entry) else entry

    return Settlement(case.heading, verdict.heading, mend_entries(case.document_ids(), mend))


def _reject(case: Case) -> Settlement:
    """The entry stays as typed and posts nothing, so a slip of the finger loses nothing."""

    def reject(entry: FiledEntry) -> FiledEntry:
        gone = entry._replace(term_id=None, status=REJECTED, diagnostics=REJECTED.upper())
        return gone if case.holds(entry) else entry

    return Settlement(case.heading, "", mend_entries(case.document_ids(), reject))


def _add_variant(case: Case, verdict: Verdict) -> None:
    _require_new(case.heading)
    subdivided = _subdivisions(verdict) != _subdivisions(case.query)
    if subdivided or Diagnostic.SUBDIVISION in case.diagnostics:
        raise PostieError("A hidden variant leads to a term, not to its subdivisions: map instead.")
    term = Term.objects.get(pk=verdict.term_id or 0)
    Synonym.objects.create(term=term, label=case.heading, hidden=True, local=True)


def _subdivisions(heading: Query | Verdict) -> tuple[str, str, str]:
    return heading.qualifier, heading.category, heading.homograph


def _add_term(case: Case, label: str, section: int) -> Term:
    _require_new(label)
    if not Section.objects.filter(number=section).exists():
        raise PostieError(f"There is no section {section}.")
    vocabulary = Vocabulary.objects.first() or find_or_add_vocabulary(DEFAULT_VOCABULARY)
    term = Term.objects.create(label=label, vocabulary=vocabulary, section_id=section, local=True)
    if 0 < len(identifier := case.query.identifier) <= LABEL_LENGTH:
        Identifier.objects.create(term=term, value=identifier)
    return term


def _require_new(label: str) -> None:
    if len(label) > LABEL_LENGTH:
        raise PostieError(f"A label may have at most {LABEL_LENGTH} characters.")
    if known := [match.label for match in Lookup().find(label) if not match.retired]:
        raise PostieError(f"“{label}” is in the thesaurus already, as “{known[0]}”: map instead.")
