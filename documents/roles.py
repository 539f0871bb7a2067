"""From a role as people write it to its row."""

import re

from common import revisions
from common.labels import fold
from documents.models import Role
from documents.models.entries import ROLE_LENGTH

_NUMBER = re.compile(r"0*(\d+)(?:[.,]0+)?")


def role_code(text: str) -> str:
    """`08` is `8`, and `Drug Therapy` is `drug therapy`."""
    code = fold(text)
    return number[1] if (number := _NUMBER.fullmatch(code)) else code


def _key(text: str) -> str:
    return role_code(text).replace(" and ", " & ")


class Roles:
    """The library's roles, read once. A role answers to its code and to its meaning."""

    def __init__(self) -> None:
        rows = list(Role.objects.values_list("id", "code", "meaning"))
        self.codes: dict[int, str] = {pk: code for pk, code, _ in rows}
        self._ids = {_key(meaning): pk for pk, _, meaning in rows if meaning}
        self._ids.update((_key(code), pk) for pk, code, _ in rows)

    def find(self, text: str) -> int | None:
        return self._ids.get(text) or self._ids.get(_key(text))

    def find_or_add(self, text: str) -> int:
        if pk := self.find(text):
            return pk
        role, _ = Role.objects.get_or_create(code=role_code(text)[:ROLE_LENGTH])
        # Searches keep the roles for as long as they keep the postings.
        revisions.bump(revisions.POSTINGS)
        self._ids[_key(text)] = role.pk
        self.codes[role.pk] = role.code
        return role.pk
