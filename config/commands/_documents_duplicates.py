"""The commands for duplicates, which belong to `postie documents`."""

from typing import Annotated

import typer

from common.files.cells import join_values
from config.terminal.bar import progress_bar
from config.terminal.options import Accessions, Format, ListingFormat, Output, new_app
from config.terminal.output import listing
from documents.cataloguing.listing import documents_named
from documents.duplicates import deciding
from documents.duplicates.listing import doubtful_pairs, group_of, groups, work_ids

app = new_app()


@app.command()
def duplicates(
    doubtful: Annotated[
        bool, typer.Option("--doubtful", help="List the pairs that wait for review instead.")
    ] = False,
    regroup: Annotated[
        bool, typer.Option("--regroup", help="First compare the whole collection again.")
    ] = False,
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """List the groups of records that are taken to be one work."""
    if regroup:
        from documents.duplicates.grouping import regroup_all

        with progress_bar() as progress:
            regroup_all(progress)
    cell = list if form is ListingFormat.JSONL else join_values
    if doubtful:
        pairs = (
            (cell([pair.first.accession, pair.second.accession]), pair.first.title, pair.reason)
            for pair in doubtful_pairs().iterator()
        )
        listing(("accessions", "title", "reason"), pairs, form, output)
    else:
        header = ("accessions",) if form is ListingFormat.JSONL else ("accessions", "title")
        rows = (
            (cell(document.accession for document in group), group[0].title)[: len(header)]
            for group in groups(work_ids())
        )
        listing(header, rows, form, output)


@app.command()
def join(accessions: Accessions) -> None:
    """Make one work of these records, for good."""
    documents = documents_named(accessions)
    deciding.join(documents)
    print(f"One work: {', '.join(document.accession for document in group_of(documents[0]))}")


@app.command()
def split(accessions: Accessions) -> None:
    """Take one record out of its work, or keep several apart, for good."""
    documents = documents_named(accessions)
    deciding.separate(documents)
    print(f"Kept apart: {', '.join(document.accession for document in documents)}")
