"""Choosing the terms of a report, by section and vocabulary."""

from django.db.models import QuerySet

from common.errors import PostieError
from common.labels import fold
from documents.reports.report import Option, Request
from thesaurus.models import Section, Term, Vocabulary

SECTION = Option("section", "Section", "Only this section, by number or name.")
VOCABULARY = Option("vocabulary", "Vocabulary", "Only this vocabulary.")


def chosen_terms(request: Request, retired: bool = False) -> QuerySet[Term]:
    terms = Term.objects.all() if retired else Term.objects.filter(retired=False)
    if wanted := request["section"]:
        sections = {s.pk: [str(s.number), s.name] for s in Section.objects.all()}
        terms = terms.filter(section=_named("section", wanted, sections))
    if wanted := request["vocabulary"]:
        vocabularies = {v.pk: [v.name] for v in Vocabulary.objects.all()}
        terms = terms.filter(vocabulary=_named("vocabulary", wanted, vocabularies))
    return terms


def section_titles() -> dict[int, str]:
    return {s.number: f"Section {s.number}: {s.name}" for s in Section.objects.all()}


def _named(kind: str, wanted: str, names: dict[int, list[str]]) -> int:
    for pk, aliases in names.items():
        if fold(wanted) in map(fold, aliases):
            return pk
    known = ", ".join(" ".join(aliases) for aliases in names.values()) or "none"
    raise PostieError(f"There is no {kind} {wanted!r}; the library has: {known}.")
