"""The table with a row per relation, `term, use, other`. NASA publishes its thesaurus so."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from common.errors import Rejected
from common.files.cells import CellError, quoted, split_values, whole_number, yes_or_no
from common.files.headers import header_key
from common.files.input import InputFile
from common.files.tables import Row, find_table, read_table
from thesaurus.concepts import Concept, Item, Reference, Variant
from thesaurus.formats.codes import NAMES, fact_named
from thesaurus.formats.listing import Listing
from thesaurus.formats.tables.terms import TERM

COLUMNS = {
    "term": ("key descriptor", "term 1", "source term", "source", *TERM),
    "use": (
        *("use code", "relation", "relationship", "relation type", "relationship type"),
        *("predicate", "code", "type"),
    ),
    "other": (
        *("other term", "related descriptor", "term 2", "target term", "target", "object"),
        *("related term", "related", "value"),
    ),
    "id": ("key UID", *NAMES["id"]),
    "other_id": ("related UID", "related id", "target id"),
    "section": NAMES["section"],
    "scope_note": NAMES["scope_note"],
    "object_class": ("key object class", "related object class"),
}
_REQUIRED = ("term", "use", "other")
_BY_NUMBER = (
    *("trade_name", "main", "seen_from", "post_on", "generic_to", "related", "use", "see_also"),
    "ghost_post_on",
)
_ARRAY_MARK = "~ "


def recognises(file: InputFile) -> bool:
    """`use` and `related` also head columns of a row per term, so the cells may have to tell."""
    table = find_table(file, COLUMNS, _REQUIRED)
    if not table:
        return False
    if not fact_named(table.header.cells[table.header.positions["other"][0]]):
        return True
    codes = [row["use"] for row in islice(table, 200) if isinstance(row, Row) and row["use"]]
    return sum(_fact(code) is not None for code in codes) * 2 > len(codes)


def read(file: InputFile, language: str) -> Iterator[Item]:
    table = read_table(file, COLUMNS, _REQUIRED)
    yield from table.unread_columns()
    listing = Listing(("post_on", "related", "seen_from"))
    cells = table.picker(*COLUMNS)
    for item in table:
        if not isinstance(item, Row):
            yield item
            continue
        try:
            _take(listing, item.place, *cells(item)[:-1])
        except CellError as error:
            yield Rejected(item.place, str(error))
    for found in listing.finished():
        # NASA marks a term that only points to narrower ones; catalogues leave the mark out.
        if isinstance(found, Concept) and found.label.startswith(_ARRAY_MARK):
            found.variants.append(Variant(found.label.removeprefix(_ARRAY_MARK), hidden=True))
        yield found


def _take(listing: Listing, place: str, *cells: str) -> None:
    label, code, other, identifier, other_identifier, section, note = cells
    fact = _fact(code)
    if not label:
        raise CellError("the row has no term")
    if fact is None:
        raise CellError(
            f"{quoted(code)} is not a use code; write 0 to 8, or SF, UF, PO, BT, GT, NT, RT, "
            "SEE, USE or SEE ALSO"
        )
    flag = fact in ("trade_name", "retired")
    if fact == "main" and other and other != label:
        raise CellError(f"the row names {quoted(other)}, but no relation to it")
    if not other and not flag and fact != "main":
        raise CellError(f"the row has the code {quoted(code)}, but no other term")
    values = [_flag(other)] if flag else [other] if fact == "scope_note" else split_values(other)
    other_identifier = other_identifier if len(values) == 1 else ""
    if fact == "use":
        for value in values:
            listing.see(label, Reference(value, other_identifier), place)
        return
    concept = listing.term(label, place, identifier)
    for value in values:
        listing.state(concept, fact, value, identifier=other_identifier)
    if section:
        listing.state(concept, "section", section)
    if note and note not in concept.scope_note:
        listing.state(concept, "scope_note", note)


def _flag(other: str) -> str:
    """The row itself sets the flag, unless its last cell is a word for no. A dash is a blank."""
    try:
        return "no" if other != "-" and yes_or_no(other) is False else "yes"
    except CellError:
        return "yes"


@lru_cache(maxsize=256)
def _fact(code: str) -> str | None:
    try:
        number = whole_number(code)
    except CellError:
        return "main" if header_key(code) in ("", "main", "mainterm") else fact_named(code)
    return _BY_NUMBER[number] if 0 <= number < len(_BY_NUMBER) else None
