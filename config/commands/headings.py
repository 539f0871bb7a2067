"""Check headings, work through the review queue, and keep the control lists."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from common.errors import Notice, Rejected
from common.files.cells import join_values
from common.files.input import InputFile
from config.commands import _headings_review, _headings_rules
from config.terminal.options import Encoding, Format, ListingFormat, Output, new_app
from config.terminal.output import listing, warn, warn_of
from documents.review.proposal import DEFAULT_THRESHOLD, proposal_table, propose_authority
from thesaurus.control.checking import Checked, check_headings
from thesaurus.control.heading_lists import read_headings
from thesaurus.control.verdicts import Query, Status

app = new_app()


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="One heading a line, or a table headed `heading`.")],
    steps: Annotated[bool, typer.Option("--steps", help="Add what was done to each.")] = False,
    encoding: Encoding = "",
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """Say what heading control makes of each heading. Nothing is stored."""
    checked = check_headings(list(_headings(InputFile.at(file, encoding or None))))
    header = Checked._fields[: 6 if steps else 5]
    statuses: Counter[str] = Counter()

    def rows() -> Iterator[list[object]]:
        for row in checked:
            statuses[row.status] += 1
            lists = [row.diagnostics, row.suggestions, row.steps][: len(header) - 3]
            yield [*row[:3], *(lists if form is ListingFormat.JSONL else map(join_values, lists))]

    listing(header, rows(), form, output)
    if total := statuses.total():
        warn(", ".join(f"{statuses[s]:,} {s} ({statuses[s] / total:.1%})" for s in Status))


@app.command()
def propose(
    at_least: Annotated[
        int, typer.Option(min=1, metavar="N", help="Documents that must hold a heading.")
    ] = DEFAULT_THRESHOLD,
    trusted: Annotated[
        list[str] | None,
        typer.Option(metavar="ORIGIN", help="A file or source to count apart. May be repeated."),
    ] = None,
    trusted_at_least: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many of them must be trusted.")
    ] = 1,
    keywords: Annotated[bool, typer.Option("--keywords", help="Count keywords too.")] = False,
    subdivisions: Annotated[
        bool, typer.Option("--subdivisions", help="List subdivisions, not main headings.")
    ] = False,
    only_new: Annotated[
        bool, typer.Option("--only-new", help="Leave out what the thesaurus has.")
    ] = False,
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """Propose an authority file from the headings that the documents use most."""
    rows = propose_authority(
        at_least=at_least,
        trusted=trusted or (),
        trusted_at_least=trusted_at_least,
        keywords=keywords,
        subdivisions=subdivisions,
        only_new=only_new,
    )
    listing(*proposal_table(rows, subdivisions), form, output)


def _headings(file: InputFile) -> Iterator[tuple[Query, str]]:
    for item in read_headings(file):
        if isinstance(item, Rejected | Notice):
            warn_of(file.name, item)
        else:
            yield item


app.add_typer(_headings_review.app)
app.add_typer(_headings_rules.app, name="rules")
