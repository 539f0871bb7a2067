"""Add, change and list readers and librarians; set passwords and API tokens."""

import sys
from typing import Annotated

import typer
from django.contrib.auth.models import Group
from django.db import transaction

from common.accounts import people, welcoming
from common.accounts.groups import find_group, save_group
from common.errors import PostieError
from common.labels import fold, tidy
from common.models import User
from config.terminal.options import Format, ListingFormat, Output, new_app
from config.terminal.output import listing, moment, warn

app = new_app()

Email = Annotated[str, typer.Argument(metavar="EMAIL")]


@app.command()
def add(
    email: Email,
    librarian: Annotated[bool, typer.Option("--librarian", help="May edit the library.")] = False,
    name: str = "",
    group: Annotated[list[str] | None, typer.Option(help="Join it; may be repeated.")] = None,
    invite: Annotated[bool, typer.Option("--invite", help="Email a link that signs in.")] = False,
) -> None:
    """Add a reader, or give one who exists the name, groups or librarian's rights named."""
    email = people.checked_email(email)
    user = people.known_or_new(email)
    done = "Updated" if user.pk else "Added"
    user.name = name or user.name
    user.is_librarian |= librarian
    with transaction.atomic():
        people.save_user(user)
        for label in filter(None, map(tidy, group or ())):
            user.groups.add(find_group(label) or save_group(Group(name=label)))
    print(f"{done} {'librarian' if user.is_librarian else 'reader'} {email}.")
    if invite and not welcoming.invite(user):
        raise PostieError("The invitation could not be sent; `postie doctor` checks the mail.")


@app.command()
def change(
    email: Email,
    new_email: Annotated[str, typer.Option("--email", help="The new address.")] = "",
    name: str | None = None,
    librarian: Annotated[bool | None, typer.Option("--librarian/--reader")] = None,
    active: Annotated[
        bool | None, typer.Option("--active/--inactive", help="Inactive: no sign-in, no alerts.")
    ] = None,
    leave: Annotated[list[str] | None, typer.Option(help="A group; may be repeated.")] = None,
) -> None:
    """Change an account's address, name or rights, or take it out of groups."""
    user = people.user_with(email)
    groups = {fold(group.name): group for group in user.groups.all()}
    for label in leave or ():
        if not groups.pop(fold(label), None):
            raise PostieError(f"{user.email} is not in a group named {label!r}.")
    user.email = new_email or user.email
    for field, value in (("name", name), ("is_librarian", librarian), ("is_active", active)):
        if value is not None:
            setattr(user, field, value)
    people.save_user(user, groups.values() if leave else None)
    print(f"Changed {user.email}.")


@app.command()
def token(
    email: Email,
    renew: Annotated[bool, typer.Option("--renew", help="Replace the present one.")] = False,
) -> None:
    """Print the user's API token, making one if need be."""
    user = people.user_with(email)
    if not user.is_active:
        warn(f"Warning: {user.email} is deactivated, so the token will be refused.")
    print(people.api_token(user, renew=renew))


@app.command()
def password(email: Email) -> None:
    """Set a password, typed at a prompt or read from standard input."""
    user = people.user_with(email)
    if sys.stdin.isatty():
        chosen = typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    else:
        chosen = sys.stdin.readline().rstrip("\r\n")
    people.choose_password(user, chosen)
    people.save_user(user)
    print(f"Set the password of {user.email}.")


@app.command("list")
def list_users(form: Format = ListingFormat.TABLE, output: Output = None) -> None:
    """List everyone who has an account."""
    users = User.objects.order_by("email").prefetch_related("groups").iterator(2000)
    rows = (
        (
            *(user.email, user.name, user.is_librarian, user.is_active),
            "|".join(sorted(group.name for group in user.groups.all())),
            moment(user.last_login),
        )
        for user in users
    )
    listing(("email", "name", "librarian", "active", "groups", "last_sign_in"), rows, form, output)


@app.command()
def delete(
    email: Email, yes: Annotated[bool, typer.Option("--yes", help="Do not ask.")] = False
) -> None:
    """Delete an account with its profiles, hits, digests and feedback."""
    user = people.user_with(email)
    if not yes:
        typer.confirm(f"Delete {user.email} and all their data?", abort=True, err=True)
    people.delete_user(user)
    print(f"Deleted {user.email}.")
