"""The commands that change the thesaurus."""

import json
import sys
from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from common.errors import PostieError
from common.jobs.broker import without_workers
from common.jobs.running import run
from common.models import Job
from common.rest.shape import LARGEST_ID
from config.terminal.options import AsJson, DryRun, new_app
from config.terminal.output import say, warn
from thesaurus.editing import history, relations, terms
from thesaurus.editing.naming import term_named
from thesaurus.sections import find_section
from thesaurus.trace import EditSummary

app = new_app()

TermName = Annotated[
    str, typer.Argument(metavar="TERM", help="Its label, an outside identifier, or #ID.")
]
Other = Annotated[str, typer.Argument(metavar="OTHER")]
UseName = Annotated[
    str,
    typer.Argument(metavar="USE", help="PO, GT, RT, SF, SEE, 'SEE ALSO', ghost, hidden, or 2-8."),
]
Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask, even on a terminal.")]
SectionName = Annotated[str, typer.Option("--section", metavar="NUMBER|NAME")]
_LISTED = 10


@app.command()
def add(
    label: str,
    under: Annotated[
        list[str] | None, typer.Option(metavar="TERM", help="A broader term; may be repeated.")
    ] = None,
    scope_note: str = "",
    section: SectionName = "",
    vocabulary: Annotated[str, typer.Option(metavar="NAME")] = "",
    trade_name: Annotated[bool, typer.Option("--trade-name")] = False,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Add a term. A new edition leaves it alone."""
    change = partial(
        terms.add_term,
        label,
        broader=[term_named(text, indirectly=True) for text in under or ()],
        vocabulary=vocabulary,
        section=find_section(section) if section else None,
        trade_name=trade_name,
        scope_note=scope_note,
    )
    carry_out(change, dry_run, True, as_json)


@app.command()
def change(
    term: TermName,
    scope_note: str | None = None,
    section: SectionName = "",
    trade_name: bool | None = None,
    identifier: Annotated[
        list[str] | None, typer.Option(help="In place of those it has; may be repeated.")
    ] = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Set a term's scope note, section, identifiers or mark of a trade name."""
    edit = partial(
        terms.change_term,
        term_named(term),
        section=find_section(section) if section else None,
        trade_name=trade_name,
        scope_note=scope_note,
        identifiers=identifier or None,
    )
    carry_out(edit, dry_run, True, as_json)


@app.command()
def relate(
    term: TermName,
    use: UseName,
    other: Other,
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Add a relation or a synonym, as in: Acetone PO Ketones."""
    read = relations.read_relation(term, use, other)
    carry_out(partial(relations.relate, *read), dry_run, yes or not read[1].posts, as_json)


@app.command()
def unrelate(
    term: TermName,
    use: UseName,
    other: Other,
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Remove a relation or a synonym."""
    read = relations.read_relation(term, use, other)
    carry_out(partial(relations.unrelate, *read), dry_run, yes or not read[1].posts, as_json)


@app.command()
def rename(
    term: TermName,
    label: str,
    keep_old: Annotated[bool, typer.Option(help="The old label stays as a synonym.")] = True,
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Give a term a new label."""
    edit = partial(terms.rename, term_named(term), label, keep_old=keep_old)
    carry_out(edit, dry_run, yes, as_json)


@app.command()
def move(
    term: TermName,
    to: Annotated[list[str] | None, typer.Argument(metavar="BROADER…")] = None,
    away_from: Annotated[
        str, typer.Option("--from", metavar="TERM", help="Leave only this broader term.")
    ] = "",
    top: Annotated[bool, typer.Option("--top", help="Make it a top term.")] = False,
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Put a term, with its narrower terms, under others."""
    if bool(to) == top or (top and away_from):
        raise PostieError("Name the new broader terms, or give --top alone.")
    moved = term_named(term)
    parents = [term_named(text, indirectly=True, besides=moved) for text in to or ()]
    left = term_named(away_from, indirectly=True, besides=moved) if away_from else None
    carry_out(partial(relations.move, moved, parents, away_from=left), dry_run, yes, as_json)


@app.command()
def merge(
    term: TermName,
    into: Annotated[str, typer.Argument(metavar="INTO", help="The term that stays.")],
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Make a term a synonym of another, which takes over all that it has."""
    merged = term_named(term)
    kept = term_named(into, indirectly=True, besides=merged)
    carry_out(partial(terms.merge, merged, kept), dry_run, yes, as_json)


@app.command()
def retire(
    term: TermName,
    successor: Annotated[
        str, typer.Option(metavar="TERM", help="Takes over its entries and profile lines.")
    ] = "",
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Stop indexing with a term."""
    retired = term_named(term)
    heir = term_named(successor, indirectly=True, besides=retired) if successor else None
    carry_out(partial(terms.retire, retired, heir), dry_run, yes, as_json)


@app.command()
def reinstate(term: TermName, dry_run: DryRun = False, as_json: AsJson = False) -> None:
    """Make a retired term current again."""
    carry_out(partial(terms.reinstate, term_named(term)), dry_run, True, as_json)


@app.command()
def delete(
    term: TermName, dry_run: DryRun = False, yes: Yes = False, as_json: AsJson = False
) -> None:
    """Delete a term that nothing uses."""
    carry_out(partial(terms.delete_term, term_named(term)), dry_run, yes, as_json)


@app.command()
def undo(
    edit: Annotated[
        int | None,
        typer.Argument(min=1, max=LARGEST_ID, help="From `history`; else the latest that stands."),
    ] = None,
    dry_run: DryRun = False,
    yes: Yes = False,
    as_json: AsJson = False,
) -> None:
    """Undo an edit."""
    carry_out(partial(history.undo, edit), dry_run, yes, as_json, "Edit {} is undone.")


def carry_out(
    edit: Callable[..., EditSummary],
    dry_run: bool,
    yes: bool,
    as_json: bool,
    done: str = "Done (edit {} in the history).",
) -> None:
    """Only a person at a terminal is asked first."""
    asking = not (dry_run or yes or as_json) and sys.stdin.isatty() and sys.stdout.isatty()
    if asking:
        describe(edit(dry_run=True), say)
        if not typer.confirm("Go ahead?"):
            raise PostieError("Nothing was changed.")
    with without_workers():
        outcome = edit(dry_run=dry_run)
    if as_json:
        print(json.dumps(_values(outcome)))
    else:
        if not asking:
            describe(outcome, say)
        say(done.format(outcome.edit) if outcome.edit else "Nothing was changed.")
    send_notices(outcome)


def describe(outcome: EditSummary, line: Callable[[str], None]) -> None:
    line(outcome.description)
    for text in outcome.changes:
        line(f"  {text}")
    documents = [f"{d.accession}  {d.title[:100]}" for d in outcome.first_documents]
    profiles = [f"{p.email}, {p.name}: {p.effect}" for p in outcome.first_profiles]
    for noun, count, first in (
        ("document", outcome.documents, documents),
        ("profile", outcome.profiles, profiles),
    ):
        line(f"{count:,} {noun}{'s' * (count != 1)}")
        for text in first[:_LISTED] + [f"… and {count - _LISTED:,} more"] * (count > _LISTED):
            line(f"  {text}")


@without_workers()
def send_notices(outcome: EditSummary) -> None:
    """Now, as there may be no worker. If the mail server is down, they wait for one."""
    for job in outcome.notices:
        run(job)
        if not Job.objects.filter(pk=job, state__in=[Job.State.DONE, Job.State.RUNNING]).exists():
            warn("The profiles' owners could not be told yet; the notices wait as jobs.")
            return


def _values(outcome: EditSummary) -> dict[str, object]:
    values = {k: v for k, v in vars(outcome).items() if k not in ("notices", "other_id")}
    lists = ("first_documents", "first_profiles")
    return values | {name: [row._asdict() for row in values[name]] for name in lists}
