"""The indexing form, and the librarian's list of documents."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from common.database import among
from common.files.limits import FIELD_CHARACTERS
from common.pages.access import librarian_required, signed_in
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of
from common.pages.queries import ids_in
from documents.cataloguing import listing
from documents.cataloguing.form import (
    DocumentForm,
    base_of,
    is_filled,
    read_base,
    read_rows,
    sheet_of,
)
from documents.cataloguing.merging import Sheet, merge
from documents.cataloguing.posting import forecast
from documents.citations import CITED_FIELDS
from documents.filed import Filed
from documents.formats.kinds import KINDS
from documents.models import Document, Entry, Role
from documents.storing.drafts import DraftEntry
from documents.storing.editing import StaleEditError, save_document, withdraw_document
from documents.storing.loading import load_documents
from documents.storing.mending import doubtful_entries

_SUGGESTED = 15
_LISTED = ("origin", "archive", "arrived_at")
_PUBLISHED = ("journal", "volume", "issue", "pages", "doi", "pmid", "arxiv", "url", "keywords")


@librarian_required
@require_safe
def document_list(request: HttpRequest) -> HttpResponse:
    text, state = request.GET.get("q", "").strip(), _state(request)
    found = listing.named(listing.with_indexing(Document.objects.live(), state), text)
    page = page_of(request, found.order_by("-pk").only(*CITED_FIELDS, *_LISTED))
    ids = among(document.pk for document in page)
    counts = Entry.objects.filter(document_id__in=ids).values("document_id")
    counts = counts.annotate(
        all=Count("pk"), automatic=Count("pk", filter=Q(origin=Entry.Origin.AUTOMATIC))
    )
    by_document = {row["document_id"]: row for row in counts}
    doubts = doubtful_entries().filter(document_id__in=ids).values_list("document_id")
    doubtful = dict(doubts.annotate(Count("pk")))
    context = {
        "page": page,
        "rows": [(d, by_document.get(d.pk), doubtful.get(d.pk)) for d in page],
        "text": text,
        "state": state,
        "states": listing.Indexing.choices,
    }
    return render(request, "documents/cataloguing/list.html", context)


@librarian_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest) -> HttpResponse:
    form = DocumentForm(posted(request), {}, new=True)
    rows = _filled_rows(request)
    if form.is_valid():
        with errors_on(form):
            origin = f"indexed by {signed_in(request)}"
            return _saved(request, save_document(form.cleaned_data, rows, origin=origin))
    return _form_page(request, form, rows)


@librarian_required
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    if request.method != "POST":
        stored = _filed(get_object_or_404(Document.objects.live(), pk=pk).pk)
        return _sheet_page(request, sheet_of(stored), stored)
    get_object_or_404(Document, pk=pk)
    form, rows = DocumentForm(request.POST, {}, new=False), _filled_rows(request)
    version, base = read_base(request.POST)
    if form.is_valid():
        with errors_on(form):
            try:
                return _saved(request, save_document(form.cleaned_data, rows, pk, version=version))
            except StaleEditError:
                return _merged_page(request, base, Sheet(form.cleaned_data, rows), _filed(pk))
    return _form_page(request, form, rows, stored=_filed(pk), base=request.POST["base"])


@librarian_required
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    document = get_object_or_404(Document.objects.live(), pk=pk)
    withdraw_document(pk)
    messages.success(request, f"Document {document.accession} is deleted.")
    return redirect("documents")


@librarian_required
@require_POST
def posting(request: HttpRequest) -> HttpResponse:
    rows = {n: row for n, row in enumerate(read_rows(request.POST)) if is_filled(row)}
    stored = load_documents(ids_in(request, "document")[:1]).values()
    found = forecast(list(rows.values()), [e for document in stored for e in document.entries])
    context = {"outcomes": list(zip(rows, found.entries, strict=True)), "forecast": found}
    return render(request, "documents/cataloguing/posting.html", context)


@librarian_required
@require_POST
def suggestions(request: HttpRequest) -> HttpResponse:
    from documents.indexer.suggesting import suggest_terms

    title, abstract = (request.POST.get(n, "")[:FIELD_CHARACTERS] for n in ("title", "abstract"))
    asked = bool((title + abstract).strip())
    terms = suggest_terms([(title, abstract)], _SUGGESTED)[0] if asked else []
    context = {"terms": terms, "asked": asked}
    return render(request, "documents/cataloguing/suggestions.html", context)


def _filed(pk: int) -> Filed:
    return load_documents([pk])[pk]


def _filled_rows(request: HttpRequest) -> list[DraftEntry]:
    return list(filter(is_filled, read_rows(request.POST)))


def _saved(request: HttpRequest, document: Document) -> HttpResponse:
    messages.success(request, f"Saved as {document.accession}.")
    if doubts := doubtful_entries().filter(document=document).values_list("typed", flat=True):
        messages.warning(request, f"Left for the review queue: {'; '.join(doubts)[:500]}.")
    if document.work:
        messages.warning(request, f"It looks like the same work as {document.work.accession}.")
    if "next" in request.POST and (state := _state(request)):
        earlier = listing.with_indexing(Document.objects.live().filter(pk__lt=document.pk), state)
        following = earlier.order_by("-pk").values_list("pk", flat=True).first()
        page = reverse("document-edit", args=[following]) if following else reverse("documents")
        return redirect(f"{page}?indexing={state}")
    return redirect("document-new" if "another" in request.POST else document)


def _state(request: HttpRequest) -> str:
    """The part of the list that the librarian is working through."""
    state = request.GET.get("indexing", "")
    return state if state in listing.Indexing.values else ""


def _merged_page(request: HttpRequest, base: Sheet, mine: Sheet, stored: Filed) -> HttpResponse:
    if stored.withdrawn:
        return _sheet_page(request, mine, stored)
    merged = merge(base, mine, sheet_of(stored))
    fields = DocumentForm.base_fields
    names = {name: field.label or name.capitalize() for name, field in fields.items()}
    clashes = [
        (names[name], "; ".join(value) if isinstance(value, list) else value)
        for name, value in merged.clashes.items()
    ]
    taken = [names[name] for name in merged.taken]
    return _sheet_page(request, merged.sheet, stored, merged=merged, taken=taken, clashes=clashes)


def _sheet_page(request: HttpRequest, sheet: Sheet, stored: Filed, **more: Any) -> HttpResponse:
    form = DocumentForm(None, sheet.facts, new=False)
    return _form_page(
        request, form, list(sheet.entries), stored=stored, base=base_of(stored), **more
    )


def _form_page(
    request: HttpRequest, form: DocumentForm, rows: list[DraftEntry], **more: Any
) -> HttpResponse:
    context = {
        "form": form,
        "rows": [*rows, DraftEntry(link=rows[-1].link) if rows else DraftEntry()],
        "to_do": _state(request),
        "blank": DraftEntry(),
        "roles": Role.objects.all(),
        "types": [kind.name for kind in KINDS],
        "published": any(form[name].value() for name in _PUBLISHED),
    }
    return render(request, "documents/cataloguing/form.html", context | more)


urlpatterns = [
    path("documents/", document_list, name="documents"),
    path("documents/new/", new, name="document-new"),
    path("documents/posting/", posting, name="document-posting"),
    path("documents/suggestions/", suggestions, name="document-suggestions"),
    path("documents/<int:pk>/edit/", edit, name="document-edit"),
    path("documents/<int:pk>/delete/", delete, name="document-delete"),
]
