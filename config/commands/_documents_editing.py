from typing import Annotated

import typer

from config.terminal.options import Accessions, AsJson, ListingFormat, new_app
from config.terminal.output import listing, summary, write
from documents.cataloguing.listing import document_with
from documents.cataloguing.posting import forecast
from documents.exporting import records
from documents.formats import write_records
from documents.storing.drafts import drafts_of
from documents.storing.editing import confirm_entries, withdraw_document
from documents.storing.loading import FACTS, load_documents

app = new_app()


@app.command()
def show(
    accession: str,
    as_json: Annotated[bool, typer.Option("--json", help="As `import` reads it.")] = False,
) -> None:
    """A document's facts and entries, with what each entry posts on."""
    pk = document_with(accession).pk
    if as_json:
        write(write_records(records([pk]), "jsonl"))
        return
    document = load_documents([pk])[pk]
    facts = [(name, getattr(document.record, name)) for name in (*FACTS, "groups")]
    lines = [(name, _text(value)) for name, value in (*facts, ("origin", document.origin)) if value]
    listing(lines[0], lines[1:], ListingFormat.TABLE, None)
    outcomes = forecast(drafts_of(document.entries), document.entries).entries
    rows = [
        (
            *(outcome.link, outcome.term or outcome.typed, outcome.role, entry.confidence),
            _text(outcome.diagnostics),
            _text([*(" > ".join(path) for path in outcome.paths), *outcome.ghosts]),
        )
        for entry, outcome in zip(document.entries, outcomes, strict=True)
    ]
    if rows:
        print()
        header = ("link", "term", "role", "confidence", "diagnostics", "posts on")
        listing(header, rows, ListingFormat.TABLE, None)


@app.command()
def confirm(accessions: Accessions, as_json: AsJson = False) -> None:
    """Confirm the documents' automatic entries."""
    summary({"confirmed": sum(map(confirm_entries, _ids(accessions)))}, as_json)


@app.command()
def delete(accessions: Accessions, as_json: AsJson = False) -> None:
    """Take documents out of search and all unsent digests. If one is unknown, none is deleted."""
    ids = _ids(accessions)
    for pk in ids:
        withdraw_document(pk)
    summary({"deleted": len(ids)}, as_json)


def _ids(accessions: list[str]) -> set[int]:
    return {document_with(accession).pk for accession in accessions}


def _text(value: str | bool | list[str]) -> str:
    return "; ".join(value) if isinstance(value, list) else "yes" if value is True else str(value)
