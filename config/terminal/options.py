from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from common.files.input import InputFile


class ListingFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSONL = "jsonl"


Files = Annotated[list[Path], typer.Argument(metavar="FILE…", help="Any file may be gzipped.")]
Accessions = Annotated[list[str], typer.Argument(metavar="ACCESSION…")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the summary as one JSON object.")]
Format = Annotated[ListingFormat, typer.Option("--format")]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would happen; store nothing.")]
Encoding = Annotated[
    str, typer.Option(metavar="NAME", help="Where the file does not show it, as in cp1251.")
]


def input_files(paths: list[Path], encoding: str = "") -> list[InputFile]:
    return [InputFile.at(path, encoding or None) for path in paths]


def new_app() -> typer.Typer:
    return typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
