"""Links that let a person in once: the first librarian's, an invitation, a sign-up."""

import secrets

from django.conf import settings
from django.core import signing
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from common.accounts.people import ACCOUNTS_LOCK, save_user
from common.database import writing
from common.errors import PostieError
from common.mail.letters import site_url
from common.mail.notices import tell_reader
from common.models import Revision, User

INVITATION_DAYS = 14
_FIRST_LIBRARIAN = "first librarian"
_SALT = "postie.welcome"


def first_librarian_link() -> str:
    """The address that creates the first librarian; empty once the library has one."""
    if _has_librarian():
        return ""
    fresh = {"token": secrets.token_hex(16)}
    secret, _ = Revision.objects.get_or_create(subject=_FIRST_LIBRARIAN, defaults=fresh)
    return site_url(reverse("first-librarian", args=[secret.token]))


def opens_the_library(token: str) -> bool:
    secret = Revision.objects.filter(subject=_FIRST_LIBRARIAN).first()
    return bool(secret and constant_time_compare(secret.token, token)) and not _has_librarian()


def appoint_first_librarian(user: User, token: str) -> None:
    with writing(ACCOUNTS_LOCK):
        if not opens_the_library(token):
            raise PostieError("The library has its first librarian already.")
        user.is_librarian = user.is_active = True
        save_user(user)
        Revision.objects.filter(subject=_FIRST_LIBRARIAN).delete()


def may_sign_up(email: str) -> bool:
    domains = settings.POSTIE_SIGNUP_DOMAINS
    return "*" in domains or email.lower().rpartition("@")[2] in domains


def invite(user: User) -> bool:
    """Mail a way in to a reader, saved or not. Returns whether the mail was accepted."""
    library = settings.POSTIE_LIBRARY_NAME
    text = f"{library} can send you a digest of new documents on the subjects that you follow."
    if user.last_login:
        text += " Sign in with this address; you need no password."
        path = reverse("account_login")
    else:
        text += f" This link signs you in. It works once, within {INVITATION_DAYS} days."
        path = reverse("welcome", args=[signing.dumps([user.pk, user.email], salt=_SALT)])
    return tell_reader(user, f"Your account at {library}", text, path)


def invited(token: str) -> User | None:
    """Whom the link is for, unsaved if they are signing up; None if it is used or too old."""
    try:
        pk, email = signing.loads(token, salt=_SALT, max_age=INVITATION_DAYS * 24 * 3600)
    except signing.BadSignature:
        return None
    if user := User.objects.filter(email=email).first():
        return user if user.pk == pk and user.is_active and not user.last_login else None
    return User(email=email) if pk is None and may_sign_up(email) else None


def _has_librarian() -> bool:
    return User.objects.librarians().exists()
