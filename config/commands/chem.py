"""Chemical names, the segments of chemical words, substances and polymers."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from common.database import batched
from common.files.input import InputFile
from common.files.lists import list_lines, list_notices, list_values
from config.commands import _chem_dictionaries, _chem_substances
from config.terminal.options import Encoding, Format, ListingFormat, Output, new_app
from config.terminal.output import listing, warn, warn_of, write
from thesaurus.chemistry.dictionaries import current_converter, current_segmenter, note_doubts_in

app = new_app()
app.add_typer(_chem_dictionaries.parents, name="parents")
app.add_typer(_chem_dictionaries.fragments, name="fragments")
app.add_typer(_chem_dictionaries.words, name="words")
app.add_typer(_chem_substances.substances, name="substances")
app.add_typer(_chem_substances.polymers, name="polymers")

File = Annotated[Path, typer.Argument(metavar="FILE", help="Text or a workbook, perhaps gzipped.")]


@app.command()
def convert(
    file: File, form: Format = ListingFormat.TABLE, output: Output = None, encoding: Encoding = ""
) -> None:
    """Convert inverted names, one a line, from trivial parents to systematic ones."""
    converter = current_converter()
    names = list(list_values(_opened(file, encoding)))

    def rows() -> Iterator[tuple[object, ...]]:
        for text in names:
            name, changed, reason = converter.convert(text)
            shown = changed if form is ListingFormat.JSONL else str(changed).lower()
            yield text, name, shown, reason

    listing(("input", "name", "changed", "reason"), rows(), form, output)


@app.command()
def segment(file: File, output: Output = None, encoding: Encoding = "") -> None:
    """Print words or titles, one a line, with ' at each cut. Doubtful words go to review."""
    segmenter = current_segmenter()
    # Read whole before anything is written, since the output may be the same file.
    lines = list(list_lines(_opened(file, encoding)))
    write(
        ("".join(f"{segmenter.mark(t)}\n" for t in part) for part in batched(lines, 1000)), output
    )
    if doubtful := note_doubts_in(lines):
        warn(f"Words sent to review: {doubtful:,}. See them with `postie chem words list`.")


def _opened(path: Path, encoding: str) -> InputFile:
    file = InputFile.at(path, encoding or None)
    file.check_fits_in_memory()
    for notice in list_notices(file):
        warn_of(file.name, notice)
    return file
