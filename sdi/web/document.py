from collections import defaultdict
from typing import NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from common.pages.access import reader_for, signed_in
from documents import citations
from documents.copies import ask_for_copy
from documents.models import Document, Entry
from documents.records import MAJOR_TOPIC
from documents.search.tree import Fact
from sdi.profiles.why import why

_AUTHORS_SHOWN = 40


class Subject(NamedTuple):
    """The entries of one link that share a term."""

    entry: Entry
    roles: list[str]
    major: bool


def document(request: HttpRequest, pk: int) -> HttpResponse:
    visible = Document.objects.visible_to(signed_in(request))
    found = get_object_or_404(visible, pk=pk)
    reader = reader_for(request)
    work = found.work_id or found.pk
    answers = why(found, reader)
    context = {
        "document": found,
        "authors": [(name, _query("author", name)) for name in found.authors[:_AUTHORS_SHOWN]],
        "more_authors": len(found.authors[_AUTHORS_SHOWN:]),
        "own_query": _query("accession", found.accession),
        "project_query": _query("project", found.project),
        "full_text": citations.full_text_url(found),
        "addresses": citations.identifier_urls(found),
        "links": _links(found),
        "same_work": visible.filter(Q(pk=work) | Q(work=work)).exclude(pk=pk).order_by("pk"),
        "reader": reader,
        "answers": answers,
        "notified": any(answer.notified for answer in answers),
    }
    return render(request, "sdi/documents/document.html", context)


@require_POST
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    found = get_object_or_404(Document.objects.visible_to(user), pk=pk)
    ask_for_copy(found, user, request.POST.get("note", ""))
    messages.success(request, "The library has your request, and will answer by email.")
    return redirect(found)


def _query(field: str, value: str) -> str:
    return urlencode({"q": str(Fact(field, value))})


def _links(found: Document) -> list[tuple[str, list[Subject]]]:
    grouped: dict[str, dict[object, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for entry in found.entries.select_related("term", "role").order_by("id"):
        grouped[entry.link][entry.term_id or entry.typed].append(entry)
    return [
        (link, sorted(map(_subject, grouped[link].values()), key=lambda subject: not subject.major))
        for link in sorted(grouped)
    ]


def _subject(entries: list[Entry]) -> Subject:
    roles = [entry.role for entry in entries if entry.role]
    names = [
        role.meaning.split(",")[0] if role.code.isdigit() and role.meaning else role.code
        for role in roles
        if role.code != MAJOR_TOPIC
    ]
    notes = [entry.note for entry in entries if entry.note]
    return Subject(entries[0], [*dict.fromkeys(names + notes)], len(names) < len(roles))


urlpatterns = [
    path("documents/<int:pk>/", document, name="document"),
    path("documents/<int:pk>/copy/", copy, name="document-copy"),
]
