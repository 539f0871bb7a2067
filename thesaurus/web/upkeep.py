"""A librarian's pages for the thesaurus as a whole."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from common.errors import PostieError
from common.pages.access import librarian_required, signed_in
from common.pages.paging import page_of
from common.pages.queries import ids_in
from thesaurus.downloads import thesaurus_download
from thesaurus.editing.checking import Fault, check
from thesaurus.editing.history import history, undo
from thesaurus.formats import FORMATS
from thesaurus.models import Section, Term
from thesaurus.sections import delete_section, save_section, sections
from thesaurus.vocabularies import raise_vocabulary, vocabularies
from thesaurus.web.editing import announce


@librarian_required
@require_safe
def edits(request: HttpRequest) -> HttpResponse:
    term = next((get_object_or_404(Term, pk=pk) for pk in ids_in(request, "term")), None)
    context = {"page": page_of(request, history(term)), "term": term}
    return render(request, "thesaurus/editing/history.html", context)


@librarian_required
@require_safe
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    made = get_object_or_404(history(), pk=pk)
    terms = Term.objects.filter(pk__in=[made.term_id or 0, made.other_id or 0])
    return render(request, "thesaurus/editing/edit.html", {"edit": made, "terms": terms})


@librarian_required
@require_POST
def undo_edit(request: HttpRequest, pk: int) -> HttpResponse:
    made = get_object_or_404(history(), pk=pk)
    try:
        outcome = undo(pk, by=signed_in(request).pk, dry_run="confirm" not in request.POST)
    except PostieError as error:
        messages.error(request, str(error))
        return redirect(made)
    if outcome.dry_run:
        context = {"outcome": outcome, "back": made.get_absolute_url()}
        return render(request, "thesaurus/editing/preview.html", context)
    announce(request, outcome)
    return redirect("thesaurus-history")


@librarian_required
@require_safe
def findings(request: HttpRequest) -> HttpResponse:
    found, fault = check(), request.GET.get("fault", "")
    counts = Counter(finding.fault for finding in found)
    context = {
        "page": page_of(request, [f for f in found if fault in ("", f.fault)], 100),
        "counts": [(kind, counts[kind]) for kind in Fault],
        "total": len(found),
        "fault": fault,
    }
    return render(request, "thesaurus/editing/check.html", context)


@librarian_required
@require_http_methods(["GET", "POST"])
def vocabulary_list(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        raise_vocabulary(request.POST.get("raise", ""))
        return redirect("vocabularies")
    context = {"vocabularies": vocabularies(), "formats": FORMATS.items()}
    return render(request, "thesaurus/editing/vocabularies.html", context)


@librarian_required
@require_http_methods(["GET", "POST"])
def section_list(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        section = save_section(request.POST.get("name", ""))
        messages.success(request, f"Added section {section}.")
        return redirect("sections")
    return render(request, "thesaurus/editing/sections.html", {"sections": sections()})


@librarian_required
@require_POST
def change_section(request: HttpRequest, pk: int) -> HttpResponse:
    section = get_object_or_404(Section, pk=pk)
    if "delete" in request.POST:
        delete_section(section)
        messages.success(request, f"Deleted section {pk}.")
    else:
        section = save_section(request.POST.get("name", ""), pk)
        messages.success(request, f"Saved section {section}.")
    return redirect("sections")


@librarian_required
@require_safe
def export(request: HttpRequest) -> StreamingHttpResponse:
    return thesaurus_download(request.GET.get("format", "csv"), request.GET.get("vocabulary", ""))


urlpatterns = [
    path("thesaurus/history/", edits, name="thesaurus-history"),
    path("thesaurus/history/<int:pk>/", edit, name="thesaurus-edit"),
    path("thesaurus/history/<int:pk>/undo/", undo_edit, name="thesaurus-undo"),
    path("thesaurus/check/", findings, name="thesaurus-check"),
    path("thesaurus/vocabularies/", vocabulary_list, name="vocabularies"),
    path("thesaurus/sections/", section_list, name="sections"),
    path("thesaurus/sections/<int:pk>/", change_section, name="section"),
    path("thesaurus/export/", export, name="thesaurus-export"),
]
