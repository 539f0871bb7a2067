"""Import, export, look at and change the thesaurus."""

import json
from collections.abc import Iterator
from contextlib import nullcontext
from textwrap import wrap
from typing import Annotated

import typer

from common.jobs.broker import without_workers
from common.rehearsal import rehearsal
from config.commands import _thesaurus_edits, _thesaurus_roles, _thesaurus_sections
from config.commands._thesaurus_edits import TermName
from config.terminal.bar import progress_bar
from config.terminal.options import (
    AsJson,
    DryRun,
    Encoding,
    Files,
    Format,
    ListingFormat,
    Output,
    input_files,
    new_app,
)
from config.terminal.output import import_summary, listing, moment, say, warn, write
from sdi.term_card import TermCard, term_card
from thesaurus import vocabularies as lists
from thesaurus.editing import checking
from thesaurus.editing.history import history as edits_of
from thesaurus.editing.naming import term_named
from thesaurus.exporting import export_thesaurus
from thesaurus.formats import FORMATS
from thesaurus.importing import DEFAULT_VOCABULARY, EditionSummary, import_thesaurus

app = new_app()


@app.command("import")
def import_(
    files: Files,
    vocabulary: Annotated[
        str, typer.Option(metavar="NAME", help="For a library that holds several.")
    ] = DEFAULT_VOCABULARY,
    language: Annotated[
        str, typer.Option(metavar="CODE", help="Of the preferred labels; others become synonyms.")
    ] = "en",
    edition: Annotated[
        bool,
        typer.Option(
            "--edition",
            help="The files are the whole vocabulary: merge or retire the terms that they lack.",
        ),
    ] = False,
    encoding: Encoding = "",
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Load a thesaurus, or update it in place. The format is told by content."""
    with progress_bar() as progress, without_workers(), rehearsal() if dry_run else nullcontext():
        summary = import_thesaurus(
            input_files(files, encoding),
            vocabulary=vocabulary,
            language=language,
            edition=edition,
            dry_run=dry_run,
            progress=progress,
        )
    if isinstance(summary, EditionSummary):
        _thesaurus_edits.describe(summary.outcome, warn)
        _thesaurus_edits.send_notices(summary.outcome)
    import_summary(summary, as_json)


@app.command()
def export(
    form: Annotated[str, typer.Option("--format", metavar="|".join(FORMATS))] = "csv",
    vocabulary: Annotated[str, typer.Option(metavar="NAME", help="Only this one.")] = "",
    output: Output = None,
) -> None:
    """Write the thesaurus, ghost relations and hidden variants included."""
    write(export_thesaurus(form, vocabulary), output)


@app.command()
def show(term: TermName, as_json: AsJson = False) -> None:
    """Print a term's cluster, its paths to the top, its postings and who follows it."""
    card = term_card(term_named(term, indirectly=True), None)
    if as_json:
        print(json.dumps(card.values()))
        return
    shown = card.cluster.term
    say(shown.label + " (TRADE NAME)" * shown.trade_name + " (retired)" * shown.retired)
    for name, text in _lines(card):
        say(f"  {name:<10}{text}")


@app.command()
def check(
    fault: Annotated[checking.Fault | None, typer.Option(help="Only this kind.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if any is found.")] = False,
    form: Format = ListingFormat.TABLE,
    output: Output = None,
    as_json: AsJson = False,
) -> None:
    """List cycles, orphans, redundant or clashing relations, shared labels and chains of SEE."""
    kinds = [fault] if fault else list(checking.Fault)
    found = [finding for finding in checking.check() if finding.fault in kinds]
    if as_json:
        print(json.dumps({kind: sum(f.fault is kind for f in found) for kind in kinds}))
    elif found or output or form is not ListingFormat.TABLE:
        listing(checking.Finding._fields, found, form, output)
    else:
        say("Nothing is amiss.")
    if strict and found:
        raise typer.Exit(1)


@app.command()
def history(
    term: Annotated[str, typer.Argument(help="Only the edits of this term.")] = "",
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """List the edits, the latest first."""
    rows = (
        (
            edit.pk,
            moment(edit.made_at),
            edit.made_by and edit.made_by.email,
            edit.action,
            edit.documents,
            edit.profiles,
            moment(edit.undone_at),
            edit.description,
        )
        for edit in edits_of(term_named(term) if term else None).iterator()
    )
    header = ("edit", "made_at", "made_by", "action", "documents", "profiles", "undone_at")
    listing((*header, "description"), rows, form, output)


@app.command()
def vocabularies(
    first: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME…]", help="Put these first, in this order.")
    ] = None,
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """List the vocabularies, or set the order that settles a shared label."""
    if first:
        lists.order_vocabularies(first)
    header = ("precedence", "name", "terms")
    listing(header, lists.vocabularies().values_list(*header[:2], "size"), form, output)


app.add_typer(_thesaurus_edits.app)
app.add_typer(_thesaurus_sections.app, name="sections")
app.add_typer(_thesaurus_roles.app, name="roles")


def _lines(card: TermCard) -> Iterator[tuple[str, str]]:
    cluster, term = card.cluster, card.cluster.term
    yield "id", ", ".join([f"#{term.pk}", *cluster.identifiers])
    yield "in", f"{term.vocabulary}, section {term.section}"
    if term.successor:
        yield "SEE", term.successor.label
    yield from (("" if n else "SN", line) for n, line in enumerate(wrap(term.scope_note, 86)))
    for use, listed in cluster.uses.items():
        yield from ((use.printed, named.label) for named in listed)
    yield from (("number", number) for number in cluster.tree_numbers)
    for path in cluster.paths:
        yield "path", " > ".join([*(step.label for step in path), term.label])
    for row in card.postings:
        role = f" in role {row.role}" if row.role else ""
        yield "documents", f"{row.documents:,}{role} ({row.direct:,} direct)"
    yield from (("follower", f"{i.person} {i.weight:+d}") for i in card.people)
