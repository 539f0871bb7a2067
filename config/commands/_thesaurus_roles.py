from typing import Annotated

import typer

from config.terminal.options import Format, ListingFormat, Output, new_app
from config.terminal.output import listing, say
from documents.models import Role
from documents.role_editing import delete_role, find_role, save_role

app = new_app()
app.info.help = "The parts that a term can play in a document."

RoleName = Annotated[str, typer.Argument(metavar="ROLE", help="Its code or meaning.")]


@app.command("list")
def list_(form: Format = ListingFormat.TABLE, output: Output = None) -> None:
    """List the roles."""
    header = ("code", "meaning")
    listing(header, Role.objects.values_list(*header), form, output)


@app.command()
def add(code: str, meaning: str = "") -> None:
    """Add a role. Files and searches can name it by its code or its meaning."""
    say(f"Added role {save_role(code, meaning)}.")


@app.command()
def change(role: RoleName, code: str | None = None, meaning: str | None = None) -> None:
    """Give a role a new code or meaning. Its entries and profile lines keep it."""
    found = find_role(role)
    code = found.code if code is None else code
    meaning = found.meaning if meaning is None else meaning
    say(f"Saved role {save_role(code, meaning, found)}.")


@app.command()
def delete(role: RoleName) -> None:
    """Delete a role that nothing uses."""
    delete_role(found := find_role(role))
    say(f"Deleted role {found}.")
