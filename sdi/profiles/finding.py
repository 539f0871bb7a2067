"""Profiles by name, and by who may use them."""

from django.db.models import Q, QuerySet

from common.accounts.people import user_with
from common.errors import PostieError
from common.labels import tidy
from common.models import User
from sdi.models import Profile


def managed_by(user: User) -> QuerySet[Profile]:
    return Profile.objects.all() if user.is_librarian else Profile.objects.filter(reader=user)


def copyable_by(user: User) -> QuerySet[Profile]:
    return Profile.objects.filter(Q() if user.is_librarian else Q(reader=user) | Q(starter=True))


def profile_named(email: str, name: str) -> Profile:
    profiles = user_with(email).profiles.order_by("name")
    if profile := profiles.filter(name=tidy(name)).first():
        return profile
    names = ", ".join(map(repr, profiles.values_list("name", flat=True))) or "none"
    raise PostieError(f"{email} has no profile {name!r}. Their profiles: {names}.")
