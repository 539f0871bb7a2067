from typing import Annotated

import typer

from config.terminal.options import Format, ListingFormat, Output, new_app
from config.terminal.output import listing, say
from thesaurus.sections import delete_section, find_section, save_section, sections

app = new_app()
app.info.help = "The sections that the terms are divided into."

SectionName = Annotated[str, typer.Argument(metavar="SECTION", help="Its number or name.")]


@app.command("list")
def list_(form: Format = ListingFormat.TABLE, output: Output = None) -> None:
    """List the sections, and how many terms each has."""
    header = ("number", "name", "terms")
    listing(header, sections().values_list(*header[:2], "size"), form, output)


@app.command()
def add(name: str) -> None:
    """Add a section. It gets the next number."""
    say(f"Added section {save_section(name)}.")


@app.command()
def rename(section: SectionName, name: str) -> None:
    """Give a section a new name."""
    say(f"Saved section {save_section(name, find_section(section).number)}.")


@app.command()
def delete(section: SectionName) -> None:
    """Delete a section that has no terms."""
    found = find_section(section)
    number = found.number
    delete_section(found)
    say(f"Deleted section {number}.")
