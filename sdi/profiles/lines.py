"""A profile's lines as plain values, and the rules that they must keep."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from common.database import among
from common.errors import PostieError
from common.labels import fold, tidy
from documents.roles import Roles
from documents.text.tokens import LONGEST_PHRASE
from documents.text.words import folded_words
from sdi.models import Line, Profile
from sdi.models.profiles import MAX_WEIGHT, NAME_LENGTH
from thesaurus.control.pipeline import Diagnostic, HeadingControl, Query, Status, Verdict
from thesaurus.lookup import Lookup

TERM = Line.Kind.TERM.value
MAX_LINES = 2000
MAX_HIT_LEVEL = MAX_LINES * MAX_WEIGHT


class ProfileError(PostieError):
    """Half a profile would match wrongly, so one bad line refuses all of it."""


class Subject(NamedTuple):
    """What a line is about."""

    kind: str = TERM
    term_id: int | None = None
    role_id: int | None = None
    value: str = ""


class WeightedLine(NamedTuple):
    weight: int
    term_id: int | None = None
    role_id: int | None = None
    kind: str = TERM
    value: str = ""

    @property
    def subject(self) -> Subject:
        return Subject(self.kind, self.term_id, self.role_id, self.value)


def lines_of(profile: Profile) -> list[WeightedLine]:
    rows = profile.lines.order_by("id").values_list(*WeightedLine._fields)
    return list(map(WeightedLine._make, rows))


def lines_of_each(profile_ids: Iterable[int]) -> dict[int, list[WeightedLine]]:
    """In one query. Any other id gives an empty list."""
    rows = Line.objects.filter(profile__in=among(profile_ids)).order_by("id")
    lines = defaultdict(list)
    for row in rows.values_list("profile", *WeightedLine._fields):
        lines[row[0]].append(WeightedLine._make(row[1:]))
    return lines


def line_fault(line: WeightedLine) -> str:
    if not line.weight or abs(line.weight) > MAX_WEIGHT:
        return f"a weight must be from -9 to +9 and not 0, but one is {line.weight}"
    if line.kind == TERM:
        return "" if line.term_id else "a line has no term"
    if line.kind not in Line.Kind.values:
        return f"{line.kind!r} is no kind of line; the kinds are {', '.join(Line.Kind.values)}"
    if line.term_id or line.role_id:
        return f"only a term can have a role, not {line.value!r}"
    if len(line.value) > NAME_LENGTH:
        return f"{line.value[:40]!r}… is longer than {NAME_LENGTH} characters"
    if not 0 < len(folded_words(line.value)) <= LONGEST_PHRASE:
        return f"the {line.kind} line needs from 1 to {LONGEST_PHRASE} words"
    return ""


def checked(lines: Iterable[WeightedLine], hit_level: int) -> list[WeightedLine]:
    """The lines, each once; or a ProfileError."""
    if not 1 <= hit_level <= MAX_HIT_LEVEL:
        raise ProfileError(f"the hit level must be from 1 to {MAX_HIT_LEVEL:,}, not {hit_level}")
    kept: dict[tuple[object, ...], WeightedLine] = {}
    for line in lines:
        if fault := line_fault(line):
            raise ProfileError(fault)
        first = kept.setdefault((*line[1:4], line.value and fold(line.value)), line)
        if first.weight != line.weight:
            name = line.value or Line(term_id=line.term_id).term
            raise ProfileError(
                f"{str(name)!r} has two weights, {first.weight:+d} and {line.weight:+d}"
            )
    if len(kept) > MAX_LINES:
        raise ProfileError(f"it has {len(kept):,} lines; the limit is {MAX_LINES:,}")
    return list(kept.values())


def best_score(lines: Sequence[WeightedLine]) -> int:
    """A profile whose hit level is above this can never hit."""
    return sum(line.weight for line in lines if line.weight > 0)


class LineMaker:
    """Turns lines as typed into lines, through heading control.

    With `retired`, it also takes a term that is retired with no successor, as profiles keep those.
    """

    def __init__(self, *, retired: bool = False) -> None:
        self._takes_retired = retired
        self._control = HeadingControl(codes=False)
        self._roles = Roles()
        self._verdicts: dict[str, Verdict] = {}

    def prefetch(self, terms: Iterable[str]) -> None:
        verdicts = self._control.check_many(Query(t) for t in set(terms) if t not in self._verdicts)
        self._verdicts.update((query.heading, verdict) for query, verdict in verdicts.items())

    def line(self, text: str, weight: int, role: str = "", kind: str = TERM) -> WeightedLine:
        role_id = self._roles.find(role) if role else None
        if role and role_id is None:
            raise ProfileError(f"there is no role {role!r}")
        if kind != TERM:
            return WeightedLine(weight, None, role_id, kind, tidy(text))
        if text not in self._verdicts:
            self.prefetch([text])
        verdict = self._verdicts[text]
        if self._takes_retired and self.is_retired(text) and (found := Lookup().find(text)):
            return WeightedLine(weight, found[0].term_id, role_id)
        if verdict.term_id is None:
            causes = ", ".join(verdict.diagnostics).lower()
            near = f"; try {' or '.join(verdict.suggestions)}" if verdict.suggestions else ""
            raise ProfileError(f"{text!r} is not a term ({causes}){near}")
        return WeightedLine(weight, verdict.term_id, role_id)

    def is_retired(self, text: str) -> bool:
        verdict = self._verdicts.get(text)
        return verdict is not None and Diagnostic.RETIRED_TERM in verdict.diagnostics

    def correction(self, text: str) -> str:
        """The term that a misspelled one was taken for; empty if it was not misspelled."""
        verdict = self._verdicts.get(text)
        return verdict.heading if verdict and verdict.status is Status.CORRECTED else ""
