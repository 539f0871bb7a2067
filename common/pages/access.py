"""Every page needs a sign-in unless it is marked with Django's `login_not_required`."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from common.models import User
from common.pages.queries import ids_in

View = TypeVar("View", bound=Callable[..., HttpResponseBase])

LIBRARIANS_ONLY = "Only a librarian can do this."


def signed_in(request: HttpRequest | Request) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def reader_for(request: HttpRequest) -> User:
    """The one signed in or, for a librarian, the one that `?reader=` names."""
    user = signed_in(request)
    pk = next(iter(ids_in(request, "reader")), user.pk)
    if pk != user.pk and not user.is_librarian:
        raise Http404
    return user if pk == user.pk else get_object_or_404(User, pk=pk)


def librarian_required(view: View) -> View:
    """Refuse readers, and mark the view with `librarian_required = True`."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not signed_in(request).is_librarian:
            raise PermissionDenied(LIBRARIANS_ONLY)
        return view(request, *args, **kwargs)

    guarded.__dict__["librarian_required"] = True
    return cast(View, guarded)
