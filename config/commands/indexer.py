"""Suggest terms from titles and abstracts, and train on the library's indexing."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from common.database import among, batched
from common.errors import Notice, Rejected
from common.files.input import InputFile
from config.terminal.bar import progress_bar
from config.terminal.options import AsJson, Encoding, Format, ListingFormat, Output, new_app
from config.terminal.output import listing, summary, warn, warn_of, write
from documents.formats import read_records
from documents.indexer.automatic import index_unindexed
from documents.indexer.evaluating import evaluate_held_out, evaluate_on
from documents.indexer.examples import last_training
from documents.indexer.suggesting import MOST_SUGGESTIONS, suggest_terms
from documents.indexer.training import train_indexer
from documents.models import Document
from documents.records import Record

app = new_app()

_BATCH = 1000


@app.command()
def train(as_json: AsJson = False) -> None:
    """Learn from the documents that people or their sources have indexed."""
    with progress_bar() as progress:
        done = train_indexer(progress)
    counts = {"documents": done.documents, "terms": done.terms, "seconds": round(done.seconds, 1)}
    summary(counts, as_json)


@app.command()
def evaluate(
    file: Annotated[Path | None, typer.Argument(help="Indexed records to compare with.")] = None,
    limit: Annotated[int | None, typer.Option(min=1, help="Only its first so many.")] = None,
    encoding: Encoding = "",
    as_json: AsJson = False,
) -> None:
    """Print F1@5: on a file, or else on a held-out tenth of the library."""
    if file:
        records = list(islice(_records(file, encoding), limit))
        _warn_if_learned(records)
        result = evaluate_on(records)
    else:
        with progress_bar() as progress:
            result = evaluate_held_out(progress)
    summary(asdict(result), as_json)


@app.command()
def suggest(
    file: Path,
    limit: Annotated[int, typer.Option(min=1, max=MOST_SUGGESTIONS, help="Terms a record.")] = 10,
    encoding: Encoding = "",
    form: Format = ListingFormat.JSONL,
    output: Output = None,
) -> None:
    """Print terms for each record, best first. Nothing is stored."""
    found = (
        (record.accession or record.doi or record.place, terms)
        for batch in batched(_records(file, encoding), _BATCH)
        for record, terms in zip(
            batch, suggest_terms([(r.title, r.abstract) for r in batch], limit), strict=True
        )
    )
    if form is ListingFormat.JSONL:
        objects = (
            {"accession": name, "terms": [{"term": t.label, "score": t.score} for t in terms]}
            for name, terms in found
        )
        write((json.dumps(o, ensure_ascii=False) + "\n" for o in objects), output)
    else:
        rows = ((name, t.label, t.score) for name, terms in found for t in terms)
        listing(("accession", "term", "score"), rows, form, output)


@app.command()
def apply(as_json: AsJson = False) -> None:
    """Give automatic entries to the stored documents that have none."""
    with progress_bar() as progress:
        summary({"documents": index_unindexed(progress)}, as_json)


def _records(path: Path, encoding: str) -> Iterator[Record]:
    file = InputFile.at(path, encoding or None)
    for item in read_records(file):
        if isinstance(item, Record):
            yield item
        elif isinstance(item, Rejected | Notice):
            warn_of(file.name, item)


def _warn_if_learned(records: list[Record]) -> None:
    if not (training := last_training()):
        warn("The indexer has not been trained, so this measures spotting labels alone.")
        return
    named = Document.objects.filter(accession__in=among(r.accession for r in records))
    if known := named.filter(arrived_at__lte=training.trained_at).count():
        warn(f"{known:,} of these were in the library at the training, which flatters the result.")
