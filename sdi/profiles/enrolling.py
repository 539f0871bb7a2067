"""Taking on readers, with their groups and first profiles."""

from collections.abc import Mapping, Sequence

from django.contrib.auth.models import Group
from django.db import transaction

from common.accounts.people import known_or_new, save_user
from common.errors import PostieError
from common.models import User
from sdi.models import Profile
from sdi.profiles.lines import lines_of
from sdi.profiles.saving import save_profile

MOST_AT_ONCE = 200


def enrol(
    people: Mapping[str, str], groups: Sequence[Group] = (), starters: Sequence[Profile] = ()
) -> list[User]:
    """`people` maps addresses to names. One who has an account keeps all that they have."""
    if len(people) > MOST_AT_ONCE:
        raise PostieError(f"Add at most {MOST_AT_ONCE} people at a time, or upload their profiles.")
    copies = [(starter, lines_of(starter)) for starter in starters]
    readers = []
    with transaction.atomic():
        for email, name in people.items():
            reader = known_or_new(email)
            reader.name = reader.name or name
            save_user(reader).groups.add(*groups)
            for starter, lines in copies:
                if not reader.profiles.filter(name=starter.name).exists():
                    copy = Profile(reader=reader, name=starter.name, hit_level=starter.hit_level)
                    save_profile(copy, lines)
            readers.append(reader)
    return readers
