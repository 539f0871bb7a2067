"""Reading headings to check: one a line, or a table whose first header is `heading`."""

from collections.abc import Iterator
from itertools import islice

from common.errors import Notice, Rejected, UnreadableFileError
from common.files.input import InputFile
from common.files.lists import list_notices, list_values
from common.files.tables import Row, Table, find_table
from thesaurus.control.verdicts import Query

_COLUMNS = {
    "heading": ["headings"],
    "qualifier": ["QLF"],
    "category": ["functional category", "CAT"],
    "homograph": ["homograph definition", "HOM"],
    "note": [],
    "section": [],
}


def read_headings(file: InputFile) -> Iterator[tuple[Query, str] | Rejected | Notice]:
    """Each heading, with the name or number of its section where the table gives one."""
    table = find_table(file, _COLUMNS, ["heading"])
    if table and _is_table(table, file):
        for row in table:
            if not isinstance(row, Row):
                yield row
                continue
            subdivisions = (row["qualifier"], row["category"], row["homograph"])
            yield Query(row["heading"], "", *subdivisions, note=row["note"]), row["section"]
        return
    other = None if table else find_table(file, _COLUMNS)
    if other and len(other.header.positions) > 1:
        raise UnreadableFileError(f"{file.name} is a table without the column “heading”.")
    yield from ((Query(heading), "") for heading in list_values(file))
    yield from list_notices(file)


def _is_table(table: Table, file: InputFile) -> bool:
    """A plain list may hold the heading `Heading`, or `Heading, Magnetic`."""
    if len(table.header.positions) > 1:
        return True
    first = next(list_values(file), "")
    if len(table.header.cells) == 1:
        return first == table.header.cells[0]
    if table.header.positions["heading"] != [0]:
        return False
    inverted = ", ".join(table.header.cells)
    # A header may have a space after its comma too, but comes first and in lower case.
    return inverted == first.lower() or inverted not in islice(list_values(file), table.header.line)
