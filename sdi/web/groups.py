from django import forms
from django.contrib import messages
from django.contrib.auth.models import Group
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from common.accounts.addresses import read_people
from common.accounts.groups import GROUP_NAME_LENGTH, save_group
from common.database import among
from common.errors import PostieError
from common.models import User
from common.pages.access import librarian_required
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of


class GroupForm(forms.Form):
    name = forms.CharField(max_length=GROUP_NAME_LENGTH)
    members = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 8}),
        help_text="Email addresses of readers, one a line.",
    )


@librarian_required
def groups(request: HttpRequest) -> HttpResponse:
    form = GroupForm(posted(request))
    if _saved(request, form, Group()):
        return redirect("groups")
    page = page_of(request, Group.objects.annotate(size=Count("members")).order_by("name"))
    return render(request, "sdi/readers/groups.html", {"page": page, "form": form})


@librarian_required
def group(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Group, pk=pk)
    emails = found.members.order_by("email").values_list("email", flat=True)
    form = GroupForm(posted(request), initial={"name": found.name, "members": "\n".join(emails)})
    if _saved(request, form, found):
        return redirect("groups")
    context = {"group": found, "form": form, "documents": found.documents.count()}
    return render(request, "sdi/readers/group.html", context)


@librarian_required
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Group, pk=pk)
    found.delete()
    messages.success(request, f"The group {found.name} is deleted.")
    return redirect("groups")


def _saved(request: HttpRequest, form: GroupForm, group: Group) -> bool:
    if form.is_valid():
        with errors_on(form):
            emails = read_people(form.cleaned_data["members"]).keys()
            members = list(User.objects.filter(email__in=among(emails)))
            if unknown := sorted(emails - {member.email for member in members}):
                raise PostieError(f"Invite these people first: {', '.join(unknown[:20])}.")
            group.name = form.cleaned_data["name"]
            save_group(group, members)
            messages.success(request, f"The group {group.name} is saved.")
    return form.is_valid()


urlpatterns = [
    path("readers/groups/", groups, name="groups"),
    path("readers/groups/<int:pk>/", group, name="group"),
    path("readers/groups/<int:pk>/delete/", delete, name="group-delete"),
]
