"""Groups of readers. Names ignore case, since a twin would shut the members out."""

from collections.abc import Iterable

from django.contrib.auth.models import Group

from common.accounts.people import ACCOUNTS_LOCK
from common.database import writing
from common.errors import PostieError
from common.labels import find_named, fold, tidy
from common.models import User

GROUP_NAME_LENGTH = 150


def find_group(name: str) -> Group | None:
    return find_named(Group.objects.order_by("pk"), name)


def group_named(name: str) -> Group:
    """Made if there is none."""
    return find_group(name) or Group.objects.get_or_create(name=name)[0]


def save_group(group: Group, members: Iterable[User] | None = None) -> Group:
    group.name = tidy(group.name)
    if not 0 < len(group.name) <= GROUP_NAME_LENGTH or "|" in group.name:
        raise PostieError(
            f"A group needs a name of 1 to {GROUP_NAME_LENGTH} characters, without |."
        )
    with writing(ACCOUNTS_LOCK):
        if find_named(Group.objects.exclude(pk=group.pk), group.name):
            raise PostieError(f"There is already a group named {group.name}.")
        group.save()
        if members is not None:
            group.members.set(members)
    return group


def without_members(names: Iterable[str]) -> list[str]:
    peopled = Group.objects.filter(members__isnull=False).values_list("name", flat=True)
    known = set(map(fold, peopled.distinct()))
    return sorted(name for name in names if fold(name) not in known)
