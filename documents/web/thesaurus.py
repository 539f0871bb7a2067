"""The thesaurus, alphabetical and as a tree."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from common.pages.access import signed_in
from common.pages.paging import page_of
from common.pages.queries import ids_in
from documents.term_postings import document_counts
from thesaurus.branches import branches
from thesaurus.browsing.alphabet import LETTERS, Name, names
from thesaurus.control.pipeline import near_terms
from thesaurus.models import Section, Vocabulary
from thesaurus.models.terms import LABEL_LENGTH

_AT_ONCE = 150


@require_safe
def alphabetical(request: HttpRequest) -> HttpResponse:
    text = request.GET.get("q", "").strip()[:LABEL_LENGTH]
    letter, shown = request.GET.get("letter", ""), request.GET.get("show", "")
    chosen = _chosen(request)
    rows = names(letter, text, not shown, retired=shown == "retired", **chosen)
    page = page_of(request, rows, _AT_ONCE)
    listed = [Name(*row) for row in page]
    counts = document_counts((n.term_id for n in listed if not n.preferred), signed_in(request))
    context = {
        "page": page,
        "names": [(name, counts.get(name.term_id)) for name in listed],
        "near": near_terms(text, 8) if text and not listed else [],
        "letters": LETTERS,
        "letter": letter,
        "text": text,
        "shown": shown,
        "chosen": chosen,
        "sections": Section.objects.all(),
        "vocabularies": Vocabulary.objects.all(),
    }
    return render(request, "documents/thesaurus/alphabetical.html", context)


@require_safe
def tree(request: HttpRequest) -> HttpResponse:
    parent = next(iter(ids_in(request, "parent")), None)
    chosen = {} if parent else _chosen(request)
    terms = branches(parent).filter(**chosen).select_related("section")
    order = ("sort_key", "pk") if parent else ("section_id", "sort_key", "pk")
    page = page_of(request, terms.order_by(*order), _AT_ONCE)
    counts = document_counts((term.pk for term in page), signed_in(request))
    context = {
        "page": page,
        "terms": [(term, counts[term.pk]) for term in page],
        "by_section": not parent and len({term.section_id for term in page}) > 1,
    }
    if "HX-Request" in request.headers:
        return render(request, "documents/thesaurus/branches.html", context)
    choices = {"sections": Section.objects.all(), "vocabularies": Vocabulary.objects.all()}
    return render(request, "documents/thesaurus/tree.html", context | choices | {"chosen": chosen})


def _chosen(request: HttpRequest) -> dict[str, int]:
    return {name: pk for name in ("section", "vocabulary") for pk in ids_in(request, name)}


urlpatterns = [
    path("thesaurus/", alphabetical, name="thesaurus"),
    path("thesaurus/tree/", tree, name="thesaurus-tree"),
]
