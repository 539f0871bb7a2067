from django import forms
from django.contrib import messages
from django.contrib.auth.models import Group
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from common.accounts import people, welcoming
from common.accounts.addresses import read_people
from common.errors import PostieError
from common.models import User
from common.pages.access import librarian_required
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of
from common.pages.queries import ids_in
from sdi.digests.schedules import schedule_of
from sdi.models import Profile
from sdi.profiles.enrolling import enrol
from sdi.profiles.overview import glances, starters_for

_FAILURES_TO_GIVE_UP = 3
_GROUPS = Group.objects.order_by("name")
_STARTERS = Profile.objects.filter(starter=True).order_by("name")


class InvitationForm(forms.Form):
    people = forms.CharField(
        widget=forms.Textarea({"rows": 5, "placeholder": "Ana Silva <ana@example.org>"}),
        max_length=100_000,
        help_text="One a line, with or without a name. You can paste from a spreadsheet.",
    )
    groups = forms.ModelMultipleChoiceField(
        _GROUPS, required=False, widget=forms.CheckboxSelectMultiple
    )
    starters = forms.ModelMultipleChoiceField(
        _STARTERS, required=False, widget=forms.CheckboxSelectMultiple, label="Give each a copy of"
    )
    send = forms.BooleanField(label="Email a link that signs them in", initial=True, required=False)


class ReaderForm(forms.ModelForm[User]):
    groups = forms.ModelMultipleChoiceField(
        _GROUPS, required=False, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = User
        fields = ("name", "email", "groups", "is_librarian", "is_active")
        help_texts = {
            "is_librarian": "May edit the library and see every document and profile.",
            "is_active": "Otherwise they cannot sign in, and get no hits.",
        }


@librarian_required
def readers(request: HttpRequest) -> HttpResponse:
    found = User.objects.order_by("email")
    for word in request.GET.get("q", "").split()[:10]:
        found = found.filter(Q(email__icontains=word) | Q(name__icontains=word))
    if group := next(iter(ids_in(request, "group")), None):
        found = found.filter(groups=group)
    page = page_of(request, found.prefetch_related("groups"))
    owned = Profile.objects.filter(reader__in=list(page)).values_list("reader")
    counts = dict(owned.annotate(Count("pk")))
    rows = [(person, counts.get(person.pk, 0)) for person in page]
    context = {"page": page, "rows": rows, "groups": _GROUPS.all(), "chosen": group}
    return render(request, "sdi/readers/list.html", context)


@librarian_required
def invite(request: HttpRequest) -> HttpResponse:
    form = InvitationForm(posted(request))
    if form.is_valid():
        with errors_on(form, "people"):
            asked = form.cleaned_data
            added = enrol(read_people(asked["people"]), asked["groups"], asked["starters"])
            count = f"{len(added)} reader{'s' * (len(added) != 1)}"
            messages.success(request, f"{count} added.")
            if asked["send"]:
                _send_invitations(request, [person for person in added if person.is_active])
            return redirect("readers")
    return render(request, "sdi/readers/invite.html", {"form": form})


@librarian_required
def reader(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User, pk=pk)
    form = ReaderForm(posted(request), instance=User.objects.get(pk=pk))
    if form.is_valid():
        with errors_on(form):
            people.save_user(form.instance, form.cleaned_data["groups"])
            messages.success(request, "Saved.")
            return redirect("reader", pk)
    context = {
        "reader": person,
        "form": form,
        "schedule": schedule_of(person),
        "glances": glances(person.profiles.all(), person),
        "starters": starters_for(person),
    }
    return render(request, "sdi/readers/reader.html", context)


@librarian_required
@require_POST
def invite_again(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User, pk=pk)
    if not person.is_active:
        raise PostieError(f"{person.email} is not active, and could not sign in.")
    _send_invitations(request, [person])
    return redirect("reader", pk)


@librarian_required
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User, pk=pk)
    people.delete_user(person)
    messages.success(request, f"{person.email} is deleted.")
    return redirect("readers")


@librarian_required
def starters(request: HttpRequest) -> HttpResponse:
    page = page_of(request, _STARTERS.select_related("reader").annotate(size=Count("lines")))
    return render(request, "sdi/readers/starters.html", {"page": page})


def _send_invitations(request: HttpRequest, invited: list[User]) -> None:
    unsent: list[str] = []
    failures_in_a_row = 0
    for person in invited:
        # A dead mail server would cost a time-out for each.
        if failures_in_a_row < _FAILURES_TO_GIVE_UP and welcoming.invite(person):
            failures_in_a_row = 0
        else:
            failures_in_a_row += 1
            unsent.append(person.email)
    if unsent:
        messages.warning(request, f"No invitation could be sent to {', '.join(unsent)}.")
    else:
        messages.success(request, f"The invitation{'s are' if len(invited) != 1 else ' is'} sent.")


urlpatterns = [
    path("readers/", readers, name="readers"),
    path("readers/invite/", invite, name="readers-invite"),
    path("readers/starters/", starters, name="starters"),
    path("readers/<int:pk>/", reader, name="reader"),
    path("readers/<int:pk>/invite/", invite_again, name="reader-invite"),
    path("readers/<int:pk>/delete/", delete, name="reader-delete"),
]
