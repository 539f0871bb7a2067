"""Results go to standard output; warnings go to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain, islice
from pathlib import Path

from common.errors import Notice, Rejected
from common.files.spreadsheets import csv_lines
from common.imports import ImportSummary, Remark
from config.terminal.options import ListingFormat

Rows = Iterable[Sequence[object]]

_MEASURED_ROWS = 500
_WIDEST_COLUMN = 60
_WARNINGS_SHOWN = 200
# A record's text must not be able to drive the terminal.
_CONTROLS = dict.fromkeys([*range(32), *range(127, 160)], " ")


def say(text: str) -> None:
    print(text.translate(_CONTROLS))


def warn(text: str) -> None:
    print(text.translate(_CONTROLS), file=sys.stderr)


def warn_of(file: str, item: Rejected | Notice) -> None:
    if isinstance(item, Rejected):
        warn(f"Rejected: {Remark(file, item.place, item.cause)}")
    else:
        warn(f"Warning: {Remark(file, item.place, item.text)}")


def moment(when: datetime | None) -> str | None:
    return when.isoformat(timespec="seconds") if when else None


def write(chunks: Iterable[str] | Iterable[bytes], output: Path | None = None) -> None:
    """Stream text (as UTF-8) or bytes to the file, or to standard output."""
    encoded: Iterator[bytes] = (c.encode() if isinstance(c, str) else c for c in chunks)
    # An error before the first chunk leaves an existing file as it was.
    encoded = chain([next(encoded, b"")], encoded)
    if output:
        with output.open("wb") as file:
            file.writelines(encoded)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(encoded)
        sys.stdout.buffer.flush()


def listing(header: Sequence[str], rows: Rows, form: ListingFormat, output: Path | None) -> None:
    if form is ListingFormat.CSV:
        write(csv_lines(header, rows), output)
    elif form is ListingFormat.JSONL:
        objects = (dict(zip(header, row, strict=True)) for row in rows)
        write((json.dumps(o, ensure_ascii=False, default=str) + "\n" for o in objects), output)
    else:
        write(_table(header, rows), output)


def summary(values: Mapping[str, object], as_json: bool) -> None:
    if as_json:
        print(json.dumps(values))
        return
    width = max(map(len, values))
    for name, value in values.items():
        shown = f"{value:,}" if type(value) is int else "-" if value is None else value
        print(f"{name.replace('_', ' '):<{width}}  {shown}")


def import_summary(result: ImportSummary, as_json: bool) -> None:
    for remark in result.rejections:
        warn(f"Rejected: {remark}")
    for remark in result.warnings[:_WARNINGS_SHOWN]:
        warn(f"Warning: {remark}")
    if (more := len(result.warnings) - _WARNINGS_SHOWN) > 0:
        warn(f"… and {more:,} more warnings.")
    summary(result.counts(), as_json)


def _table(header: Sequence[str], rows: Rows) -> Iterator[str]:
    lines = (
        ["" if cell is None else str(cell).translate(_CONTROLS) for cell in row]
        for row in chain([header], rows)
    )
    first = list(islice(lines, _MEASURED_ROWS))
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*first, strict=True)]
    for line in chain(first, lines):
        yield "  ".join(map(str.ljust, line, widths)).rstrip() + "\n"
