from string import ascii_lowercase

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from common.errors import PostieError
from common.pages.access import signed_in
from common.pages.paging import page_of
from documents.kwic.browsing import MOST_TITLES, open_index
from documents.kwic.concordance import Index

_TABS = {Index.KWIC: "Keywords", Index.DOUBLE: "Pairs of keywords", Index.AUTHORS: "Authors"}


@require_safe
def kwic(request: HttpRequest) -> HttpResponse:
    asked = {name: request.GET.get(name, "").strip() for name in ("word", "q", "since", "until")}
    index = next((i for i in Index if i == request.GET.get("index")), Index.KWIC)
    context: dict[str, object] = {
        "asked": asked,
        "index": index.value,
        "tabs": _TABS.items(),
        "letters": ascii_lowercase,
        "most": MOST_TITLES,
    }
    try:
        opening = open_index(index, signed_in(request), *asked.values())
    except PostieError as error:
        return render(request, "documents/kwic/index.html", context | {"error": error}, status=400)
    context |= {"opening": opening, "page": page_of(request, opening.lines, per_page=300)}
    return render(request, "documents/kwic/index.html", context)


urlpatterns = [path("kwic/", kwic, name="kwic")]
