"""Reading the profiles table: a row for each line of a profile."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from common.errors import Notice, Rejected, UnreadableFileError
from common.files.cells import PLACEHOLDERS, CellError, quoted, whole_number, yes_or_no
from common.files.collector import collector_paused
from common.files.input import InputFile
from common.files.tables import BrokenRow, Row, Table, read_table
from common.labels import fold, tidy

COLUMNS = {
    "email": ("email address", "mail", "reader email", "user email"),
    "name": ("reader name", "full name", "reader"),
    "profile": ("profile name", "profile title", "interest"),
    "hit_level": ("level", "threshold"),
    "term": ("terms", "descriptor", "heading", "subject", "keyword"),
    "role": ("qualifier", "subheading"),
    "weight": ("term weight", "weighting", "wt"),
    "kind": ("line kind",),
    "active": (),
    "listed": (),
}
KINDS = ("term", "text", "author", "journal", "project")
_DEFAULT_NAME = "Main"
_DEFAULT_LEVEL = 5
_MOST_WEIGHT = 9
_SLIP = "this row seems to be one of its lines, but has no sound email address"
_EMAIL = re.compile(r"[^\s@<>,;|]+@(localhost|[^\s@<>,;|.]+(\.[^\s@<>,;|.]+)+)")
_WRAPPED_EMAIL = re.compile(r"(?:[^<>]*<)?(?:mailto:)?([^<>]*)>?")


@dataclass(slots=True)
class LineDraft:
    term: str
    """For a kind other than `term`, the words or name to look for."""
    role: str
    weight: int
    kind: str = "term"
    place: str = ""


@dataclass(slots=True)
class ProfileDraft:
    email: str
    reader_name: str
    name: str
    hit_level: int
    lines: list[LineDraft] = field(default_factory=list)
    place: str = ""
    active: bool | None = None
    listed: bool | None = None


def read_profiles(file: InputFile) -> Iterator[ProfileDraft | Rejected | Notice]:
    """One bad row refuses its whole profile, since half a profile would match wrongly."""
    table = read_table(file, COLUMNS, required=("email", "term"))
    yield from _about_columns(file, table)
    profiles = _Profiles(table)
    others: list[Rejected | Notice] = []
    with collector_paused():
        for item in table:
            if isinstance(item, Row):
                profiles.add(item)
            elif isinstance(item, BrokenRow):
                profiles.add_broken(item)
            else:
                others.append(item)
    yield from others
    yield from profiles.finished()


def _about_columns(file: InputFile, table: Table) -> Iterator[Notice]:
    defaults = {
        "profile": f"each reader's lines make one profile, “{_DEFAULT_NAME}”",
        "hit_level": f"every hit level is {_DEFAULT_LEVEL}",
        "weight": "each line weighs as much as its hit level, 9 at most",
    }
    unknown = ", ".join(map(quoted, table.unknown_headers()))
    for column, default in defaults.items():
        if column not in table and unknown:
            raise UnreadableFileError(
                f"{file.name} has no column “{column}”. Rename the one meant, among {unknown}."
            )
        if column not in table:
            yield Notice("", f"there is no column “{column}”, so {default}")
    yield from table.unread_columns()


class _Profiles:
    def __init__(self, table: Table) -> None:
        self._broken: list[BrokenRow] = []
        self._cells = table.picker(*COLUMNS)
        self._levelled = "hit_level" in table
        self._weighted = "weight" in table
        self._drafts: dict[tuple[str, str], ProfileDraft] = {}
        self._faults: dict[tuple[str, str], Rejected] = {}
        self._words: dict[str, str] = {}
        self._last: ProfileDraft | None = None
        self._last_heading: tuple[str, ...] = ()
        self._slip: tuple[ProfileDraft, str] | None = None

    def add(self, row: Row) -> None:
        email, reader, name, level, term, role, weight, kind, active, listed = self._cells(row)
        heading = (email, reader, name, level, active, listed)
        draft = self._last
        try:
            # Merged cells, or cells left blank, continue the profile above.
            if not draft or (heading != self._last_heading and any(heading)):
                above, draft = draft, self._draft(email, name, row.place)
                self._mind_a_slip(above, draft, reader)
                self._last = draft
                self._last_heading = heading
                _describe(draft, reader, level, active, listed)
            if term or weight or role:
                draft.lines.append(self._line(term, role, weight, kind, row.place))
        except CellError as error:
            assert self._last
            self._refuse(self._last, row.place, str(error))

    def add_broken(self, broken: BrokenRow) -> None:
        email, name = broken.row["email"], broken.row["profile"]
        if self._last and not name and fold(email) in ("", fold(self._last.email)):
            self._refuse(self._last, broken.place, broken.cause)
            return
        self._broken.append(broken)
        # Rows that continue this one go to a draft that is never kept, not to the profile above.
        self._last, self._last_heading = ProfileDraft(email if name else "", "", "", 0), ()

    def _draft(self, email: str, name: str, place: str) -> ProfileDraft:
        if wrapped := _WRAPPED_EMAIL.fullmatch(email := tidy(email)):
            email = wrapped[1].strip()
        if not name and self._last and self._last.email.lower() == email.lower():
            return self._last
        draft = ProfileDraft(email, "", tidy(name) or _DEFAULT_NAME, 0, place=place)
        return self._drafts.setdefault(_key(draft), draft)

    def _mind_a_slip(self, above: ProfileDraft | None, draft: ProfileDraft, reader: str) -> None:
        """A row whose address is damaged may show, by its neighbours, whose line it was."""
        if self._slip and self._slip[0] is draft:
            self._refuse(draft, self._slip[1], _SLIP)
        self._slip = None
        if above and above.name == draft.name and not _is_email(draft.email):
            self._slip = (above, draft.place)
            if reader and tidy(reader) == above.reader_name:
                self._refuse(above, draft.place, _SLIP)

    def _line(self, term: str, role: str, weight: str, kind: str, place: str) -> LineDraft:
        if not term:
            raise CellError("the term is missing")
        return LineDraft(
            self._words.setdefault(term, term),
            role and _role(role),
            _weight(weight) if self._weighted else 0,
            _kind(kind) if kind else "term",
            place,
        )

    def _refuse(self, draft: ProfileDraft, place: str, cause: str) -> None:
        whose = f"profile {quoted(draft.name)} of {draft.email[:100] or 'no reader'}"
        self._faults.setdefault(_key(draft), Rejected(place, f"{whose} is refused: {cause}"))

    def finished(self) -> Iterator[ProfileDraft | Rejected]:
        for broken in self._broken:
            # Its cells may have shifted, so any of them may name the profile.
            cells = [fold(cell) for cell in broken.row.cells[:50]]
            keys = [(email, name) for email in cells if "@" in email for name in cells]
            keys = keys if broken.row["profile"] else [(e, fold(_DEFAULT_NAME)) for e, _ in keys]
            drafts = [self._drafts[key] for key in keys if key in self._drafts]
            for draft in drafts:
                self._refuse(draft, broken.place, broken.cause)
            if not drafts:
                yield Rejected(broken.place, broken.cause)
        for key, draft in self._drafts.items():
            if not draft.hit_level and self._levelled:
                self._refuse(draft, draft.place, "the hit level is missing")
            draft.hit_level = draft.hit_level or _DEFAULT_LEVEL
            if not self._weighted:
                for line in draft.lines:
                    line.weight = min(draft.hit_level, _MOST_WEIGHT)
            yield self._faults.get(key, draft)


def _is_email(text: str) -> bool:
    return len(text) <= 254 and bool(_EMAIL.fullmatch(text))


def _key(draft: ProfileDraft) -> tuple[str, str]:
    return fold(draft.email), fold(draft.name)


def _describe(draft: ProfileDraft, reader: str, level: str, active: str, listed: str) -> None:
    if not draft.email:
        raise CellError("the email address is missing")
    if not _is_email(draft.email):
        raise CellError(f"{quoted(draft.email)} is not an email address")
    draft.reader_name = draft.reader_name or tidy(reader)
    if level:
        number = _number("hit level", level)
        if number < 1:
            raise CellError(f"the hit level is {number}; it must be 1 or more")
        if draft.hit_level not in (0, number):
            raise CellError(f"the hit level is {number} here and {draft.hit_level} above")
        draft.hit_level = number
    draft.active = _flag("active", active, draft.active)
    draft.listed = _flag("listed", listed, draft.listed)


def _flag(column: str, cell: str, above: bool | None) -> bool | None:
    if not cell:
        return above
    value = yes_or_no(cell)
    if above not in (None, value):
        raise CellError(f"“{column}” is {quoted(cell)} here and the opposite above")
    return value


@lru_cache(maxsize=256)
def _number(what: str, cell: str) -> int:
    try:
        return whole_number(cell)
    except CellError as error:
        raise CellError(f"the {what} {error if cell else 'is missing'}") from None


@lru_cache(maxsize=256)
def _weight(cell: str) -> int:
    weight = _number("weight", cell)
    if not 0 < abs(weight) <= _MOST_WEIGHT:
        raise CellError(f"the weight is {weight}; it must be from -9 to +9, and not 0")
    return weight


@lru_cache(maxsize=256)
def _role(cell: str) -> str:
    try:
        return str(whole_number(cell))
    except CellError:
        return "" if cell in PLACEHOLDERS else tidy(cell)


def _kind(cell: str) -> str:
    kind = "text" if fold(cell) in ("word", "phrase", "word or phrase") else fold(cell)
    if kind not in KINDS:
        raise CellError(f"{quoted(cell)} is not a kind of line; the kinds are {', '.join(KINDS)}")
    return kind
