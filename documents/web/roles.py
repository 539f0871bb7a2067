from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_POST

from common.pages.access import librarian_required
from documents.models import Role
from documents.role_editing import delete_role, save_role


@librarian_required
@require_http_methods(["GET", "POST"])
def roles(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _save(request, None)
    return render(request, "documents/thesaurus/roles.html", {"roles": Role.objects.all()})


@librarian_required
@require_POST
def change(request: HttpRequest, pk: int) -> HttpResponse:
    role = get_object_or_404(Role, pk=pk)
    if "delete" not in request.POST:
        return _save(request, role)
    delete_role(role)
    messages.success(request, f"Deleted role {role}.")
    return redirect("roles")


def _save(request: HttpRequest, role: Role | None) -> HttpResponse:
    saved = save_role(request.POST.get("code", ""), request.POST.get("meaning", ""), role)
    messages.success(request, f"Saved role {saved}.")
    return redirect("roles")


urlpatterns = [
    path("thesaurus/roles/", roles, name="roles"),
    path("thesaurus/roles/<int:pk>/", change, name="role"),
]
