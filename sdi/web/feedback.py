"""Rating documents, the proposals that follow, and precision for librarians."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from common.errors import PostieError
from common.models import User
from common.pages.access import librarian_required, signed_in
from common.pages.paging import page_of
from documents.citations import source_line, title_line
from documents.models import Document
from sdi.feedback import proposals
from sdi.feedback.links import read_token
from sdi.feedback.ratings import precisions, rate, ratings_of
from sdi.profiles.finding import managed_by

_ANSWERS = {"yes": True, "no": False, "": None}


def _answer(request: HttpRequest) -> bool | None:
    if request.POST.get("useful") not in _ANSWERS:
        raise PostieError("Choose Useful or Not useful.")
    return _ANSWERS[request.POST["useful"]]


@require_POST
def rating(request: HttpRequest, pk: int) -> HttpResponse:
    reader = signed_in(request)
    document = get_object_or_404(Document.objects.visible_to(reader), pk=pk)
    rate(reader, document, useful := _answer(request))
    if "HX-Request" not in request.headers:
        return redirect(document)
    return render(request, "sdi/feedback/buttons.html", {"document_id": pk, "useful": useful})


@login_not_required
@csrf_exempt
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def signed_rating(request: HttpRequest, token: str) -> HttpResponse:
    """The link in a digest. Mail scanners follow links, so only the button here records."""
    if not (ids := read_token(token)):
        raise Http404
    reader = get_object_or_404(User, pk=ids[0], is_active=True)
    document = get_object_or_404(Document.objects.visible_to(reader), pk=ids[1])
    if request.method == "POST":
        rate(reader, document, _answer(request))
    context = {
        "title": title_line(document),
        "source": source_line(document),
        "rating": reader.ratings.filter(document=document).first(),
        "asked": request.GET.get("useful") if request.method != "POST" else "",
    }
    return render(request, "sdi/feedback/signed.html", context)


@require_safe
def feedback(request: HttpRequest) -> HttpResponse:
    reader = signed_in(request)
    context = {
        "page": page_of(request, ratings_of(reader).select_related("document"), 25),
        "profiles": reader.profiles.filter(active=True).order_by("name"),
    }
    return render(request, "sdi/feedback/feedback.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def profile_proposals(request: HttpRequest, pk: int) -> HttpResponse:
    profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
    if request.method != "POST":
        template = "proposals" if "HX-Request" in request.headers else "profile"
        context = {"profile": profile, "proposals": proposals.proposals_for(profile)}
        return render(request, f"sdi/feedback/{template}.html", context)
    if "accept" in request.POST:
        done = proposals.accept(profile, request.POST["accept"])
        messages.success(request, f"Done: {done.action}.")
    else:
        proposals.dismiss(profile, request.POST.get("dismiss", ""))
        messages.success(request, "That will not be proposed again.")
    return redirect(profile)


@librarian_required
@require_safe
def precision(request: HttpRequest) -> HttpResponse:
    return render(request, "sdi/feedback/precision.html", {"page": page_of(request, precisions())})


urlpatterns = [
    path("feedback/", feedback, name="feedback"),
    path("f/<str:token>/", signed_rating, name="signed-rating"),
    path("documents/<int:pk>/rating/", rating, name="rating"),
    path("profiles/<int:pk>/proposals/", profile_proposals, name="profile-proposals"),
    path("precision/", precision, name="precision"),
]
