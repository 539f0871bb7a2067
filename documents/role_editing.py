"""A librarian's changes to the list of roles."""

from django.db.models import ProtectedError

from common import revisions
from common.errors import PostieError
from common.labels import tidy
from documents.models import Posting, Role
from documents.models.entries import ROLE_LENGTH
from documents.roles import Roles, role_code
from thesaurus.changes import library_lock

MEANING_LENGTH = 200


def find_role(text: str) -> Role:
    """By code or meaning."""
    if pk := Roles().find(text):
        return Role.objects.get(pk=pk)
    raise PostieError(f"There is no role “{text[:100]}”. `postie thesaurus roles list` shows them.")


def save_role(code: str, meaning: str, role: Role | None = None) -> Role:
    """Add a role, or change one. A role answers to its code and meaning, so both must be free."""
    code, meaning = role_code(code), tidy(meaning)
    if not 0 < len(code) <= ROLE_LENGTH or len(meaning) > MEANING_LENGTH:
        raise PostieError(
            f"A role has a code of 1 to {ROLE_LENGTH} characters, "
            f"and a meaning of at most {MEANING_LENGTH}."
        )
    role = role or Role()
    with library_lock():
        known = Roles()
        for text in filter(None, (code, meaning)):
            if (other := known.find(text)) and other != role.pk:
                raise PostieError(f"“{text}” stands for role {known.codes[other]} already.")
        role.code, role.meaning = code, meaning
        role.save()
        revisions.bump(revisions.THESAURUS)
    return role


def delete_role(role: Role) -> None:
    in_use = PostieError(f"Role {role} is in use, so it cannot be deleted.")
    with library_lock():
        # Asked first, since Django would load every entry in that role before it refused.
        if Posting.objects.filter(role_id=role.pk).exists():
            raise in_use
        try:
            role.delete()
        except ProtectedError:
            raise in_use from None
        revisions.bump(revisions.THESAURUS)
