"""Adding, changing and deleting accounts."""

from collections.abc import Iterable

from django.contrib.auth import password_validation
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from rest_framework.authtoken.models import Token

from common.database import writing
from common.errors import PostieError
from common.labels import tidy
from common.models import User
from common.models.users import normal_email

NAME_LENGTH = 200
EMAIL_LENGTH = 254
ACCOUNTS_LOCK = "accounts"


def checked_email(email: str) -> str:
    email = normal_email(email)
    try:
        validate_email(email if len(email) <= EMAIL_LENGTH else "")
    except ValidationError:
        raise PostieError(f"{email[:80]!r} is not an email address.") from None
    return email


def user_with(email: str) -> User:
    if user := User.objects.filter(email=normal_email(email)).first():
        return user
    raise PostieError(f"No one has the address {email!r}. `postie users add` adds a reader.")


def known_or_new(email: str) -> User:
    """The account with this address, or else an unsaved one."""
    email = normal_email(email)
    return User.objects.filter(email=email).first() or User(email=email)


def save_user(user: User, groups: Iterable[Group] | None = None) -> User:
    """Store a new or changed account. With `groups`, they replace the ones that it is in."""
    # A stored address stands: an import of profiles takes some that this check would refuse.
    if not User.objects.filter(pk=user.pk, email=user.email).exists():
        user.email = checked_email(user.email)
    user.name = tidy(user.name)
    if len(user.name) > NAME_LENGTH:
        raise PostieError(f"A name has at most {NAME_LENGTH} characters.")
    if not user.password:
        user.set_unusable_password()
    with writing(ACCOUNTS_LOCK):
        if User.objects.filter(email=user.email).exclude(pk=user.pk).exists():
            raise PostieError(f"{user.email} already has an account.")
        if not (user.is_librarian and user.is_active):
            _keep_a_librarian(user)
        user.save()
        # allauth keeps a copy of the address, by which an old one could still sign in.
        user.emailaddress_set.exclude(email=user.email).delete()  # type: ignore[attr-defined]
        if groups is not None:
            user.groups.set(groups)
    return user


def delete_user(user: User) -> None:
    """The account, with its profiles, hits, digests and feedback."""
    with writing(ACCOUNTS_LOCK):
        _keep_a_librarian(user)
        user.delete()


def choose_password(user: User, password: str) -> None:
    """Check the password and put it on the user, who is not saved yet."""
    try:
        password_validation.validate_password(password, user)
    except ValidationError as error:
        raise PostieError(" ".join(error.messages)) from None
    user.set_password(password)


def api_token(user: User, *, renew: bool = False) -> str:
    if renew:
        revoke_token(user)
    return str(Token.objects.get_or_create(user=user)[0].key)


def revoke_token(user: User) -> None:
    Token.objects.filter(user=user).delete()


def _keep_a_librarian(leaving: User) -> None:
    if list(User.objects.librarians().values_list("pk", flat=True)[:2]) == [leaving.pk]:
        raise PostieError(f"{leaving.email} is the only librarian. Appoint another first.")
