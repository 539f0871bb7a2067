from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from common.pages.access import signed_in
from common.pages.queries import ids_in
from documents.models import Document
from documents.search.finding import Sort, search
from documents.search.tree import Fact
from documents.text.words import folded_words
from sdi.models import Profile
from sdi.profiles.drafts import MOST_LIKED
from sdi.profiles.finding import managed_by
from sdi.profiles.overview import glances, starters_for
from sdi.profiles.saving import save_profile

_OFFERED = 20
_MOST_WORDS = 12


def profiles(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {"glances": glances(user.profiles.all(), user), "starters": starters_for(user)}
    return render(request, "sdi/profiles/list.html", context)


def liked(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    visible = Document.objects.visible_to(user)
    chosen = list(visible.filter(pk__in=ids_in(request, "document")[:MOST_LIKED]))
    words = request.GET.get("words", "").split()[:_MOST_WORDS]
    if query := " AND ".join(str(Fact("text", word)) for word in words if folded_words(word)):
        offered = [hit.document for hit in search(query, user, sort=Sort.RELEVANCE)[:_OFFERED]]
        heading = "Found"
    else:
        useful = visible.filter(ratings__reader=user, ratings__useful=True)
        offered = list(useful.order_by("-ratings__rated_at")[:_OFFERED])
        heading = "You found these useful" if offered else "The latest in the library"
        offered = offered or list(visible.order_by("-pk")[:_OFFERED])
    others = [document for document in offered if document not in chosen]
    context = {"chosen": chosen, "offered": others, "heading": heading}
    return render(request, "sdi/profiles/liked.html", context)


@require_POST
def pause(request: HttpRequest, pk: int) -> HttpResponse:
    profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
    profile.active = "resume" in request.POST
    save_profile(profile)
    messages.success(request, f"“{profile}” is {'active again' if profile.active else 'paused'}.")
    return _back_to_the_list(request, profile)


@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
    profile.delete()
    messages.success(request, f"“{profile}” is deleted.")
    return _back_to_the_list(request, profile)


def _back_to_the_list(request: HttpRequest, profile: Profile) -> HttpResponse:
    own = profile.reader_id == request.user.pk
    return redirect("profiles") if own else redirect("reader", profile.reader_id)


urlpatterns = [
    path("profiles/", profiles, name="profiles"),
    path("profiles/from-documents/", liked, name="profile-from-documents"),
    path("profiles/<int:pk>/pause/", pause, name="profile-pause"),
    path("profiles/<int:pk>/delete/", delete, name="profile-delete"),
]
