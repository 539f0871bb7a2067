"""The profile editor, and the parts of it that htmx fetches."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils import dateformat
from django.views.decorators.http import require_POST

from common.errors import PostieError
from common.labels import tidy
from common.models import User
from common.pages.access import reader_for, signed_in
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of
from common.pages.queries import ids_in
from documents.term_postings import document_counts
from sdi.digests.schedules import schedule_of
from sdi.models import Line, Profile
from sdi.preview.chart import bars
from sdi.preview.previewing import preview
from sdi.profiles import drafts
from sdi.profiles.finding import copyable_by, managed_by
from sdi.profiles.form import ProfileForm, read_lines, role_choices, rows_of
from sdi.profiles.lines import ProfileError, WeightedLine, checked, lines_of
from sdi.profiles.saving import save_profile
from thesaurus.branches import branches
from thesaurus.models import Term

_BRANCHES_AT_ONCE = 150


def new(request: HttpRequest) -> HttpResponse:
    reader = reader_for(request)
    try:
        draft = drafts.Draft() if request.method == "POST" else _draft(request, reader)
    except PostieError as error:
        draft = drafts.Draft(notes=[str(error)])
    for note in draft.notes:
        messages.warning(request, note)
    profile = Profile(reader=reader, name=draft.name, hit_level=draft.hit_level)
    return _edit(request, profile, draft.lines)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
    return _edit(request, profile, lines_of(profile))


@require_POST
def live_preview(request: HttpRequest) -> HttpResponse:
    managed = managed_by(signed_in(request))
    saved = next((get_object_or_404(managed, pk=pk) for pk in ids_in(request, "profile")), None)
    reader = saved.reader if saved else reader_for(request)
    try:
        lines = read_lines(request.POST)
        level = request.POST.get("hit_level", "")
        if not level.isdecimal() or len(level) > 9:
            raise ProfileError("the hit level must be a whole number, 1 or more")
        context = _preview(lines, int(level), reader, saved)
    except ProfileError as error:
        context = {"problem": str(error)}
    return render(request, "sdi/profiles/preview.html", context)


def line(request: HttpRequest) -> HttpResponse:
    lines = checked(read_lines(request.GET), 1)
    return render(request, "sdi/profiles/rows.html", {"rows": rows_of(lines, signed_in(request))})


def tree(request: HttpRequest) -> HttpResponse:
    parent = next(iter(ids_in(request, "parent")), None)
    page = page_of(request, branches(parent), _BRANCHES_AT_ONCE)
    counts = document_counts((term.pk for term in page), signed_in(request))
    context = {"page": page, "terms": [(term, counts[term.pk]) for term in page]}
    return render(request, "sdi/profiles/branches.html", context)


def _draft(request: HttpRequest, reader: User) -> drafts.Draft:
    if query := request.GET.get("q", "").strip():
        return drafts.from_search(query, reader)
    if "document" in request.GET or "liked" in request.GET:
        return drafts.from_documents(ids_in(request, "document"), reader)
    for pk in ids_in(request, "term"):
        term = get_object_or_404(Term, pk=pk)
        return drafts.Draft(lines=[WeightedLine(drafts.USUAL_WEIGHT, term.pk)])
    if words := tidy(request.GET.get("words", "")):
        phrase = WeightedLine(drafts.USUAL_WEIGHT, kind=Line.Kind.TEXT.value, value=words)
        return drafts.Draft(lines=checked([phrase], 1))
    for pk in ids_in(request, "copy"):
        source = get_object_or_404(copyable_by(signed_in(request)), pk=pk)
        return drafts.from_profile(source, reader)
    return drafts.Draft()


def _edit(request: HttpRequest, profile: Profile, lines: list[WeightedLine]) -> HttpResponse:
    form = ProfileForm(posted(request), instance=profile, editor=signed_in(request))
    if form.is_bound:
        with errors_on(form):
            lines = read_lines(request.POST)
            if not lines:
                raise ProfileError("Add at least one term.")
            if form.is_valid():
                profile.name = profile.name or drafts.free_name(profile.reader, "", lines)
                save_profile(profile, lines)
                messages.success(request, f"Saved. {_what_next(profile)}")
                return redirect(profile)
    context = {
        "form": form,
        "profile": profile,
        "rows": rows_of(lines, profile.reader),
        "roles": role_choices(),
        "advanced": any(line.role_id for line in lines),
    }
    return render(request, "sdi/profiles/editor.html", context)


def _preview(
    lines: list[WeightedLine], level: int, reader: User, saved: Profile | None
) -> dict[str, object]:
    if not lines:
        return {}
    found = preview(lines, level, reader, saved)
    return {
        "preview": found,
        "bars": bars(found.weeks, found.saved_weeks),
        "saved_bars": found.saved_weeks and bars(found.saved_weeks, found.weeks),
    }


def _what_next(profile: Profile) -> str:
    schedule = schedule_of(profile.reader)
    if not profile.active:
        return "The profile is paused."
    if not schedule.next_due:
        return "Digests are paused, so hits show on the home page only."
    day = dateformat.format(schedule.rhythm.day_at(schedule.next_due), "l j F")
    return f"New documents that match will be in the digest of {day}."


urlpatterns = [
    path("profiles/new/", new, name="profile-new"),
    path("profiles/<int:pk>/", edit, name="profile"),
    path("profiles/preview/", live_preview, name="profile-preview"),
    path("profiles/line/", line, name="profile-line"),
    path("profiles/tree/", tree, name="profile-tree"),
]
