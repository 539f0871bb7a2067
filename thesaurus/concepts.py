"""What every reader of thesauri yields, and what every writer takes."""

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import NamedTuple

from common.errors import Notice, Rejected

ASPECTS = frozenset(
    {
        "trade_name",
        "scope_note",
        "synonyms",
        "hidden",
        "post_on",
        "ghost_post_on",
        "related",
        "see_also",
        "tree_numbers",
        "mappings",
        "retired",
    }
)


class UseCode(IntEnum):
    TRADE_NAME = 0
    MAIN_TERM = 1
    SEEN_FROM = 2
    POST_ON = 3
    GENERIC_TO = 4
    RELATED = 5
    SEE = 6
    SEE_ALSO = 7
    GHOST_POST_ON = 8


UPWARD = (UseCode.POST_ON, UseCode.GHOST_POST_ON)
"""The codes by which a term posts on another."""


class Use(StrEnum):
    """What a term's cluster can list, named as in the thesaurus table."""

    SEEN_FROM = "seen_from"
    POST_ON = "post_on"
    GENERIC_TO = "generic_to"
    RELATED = "related"
    SEE_ALSO = "see_also"
    GHOST_POST_ON = "ghost_post_on"
    GHOST_GENERIC_TO = "ghost_generic_to"
    HIDDEN = "hidden"

    @property
    def printed(self) -> str:
        return _USES[self][0]

    @property
    def meaning(self) -> str:
        return _USES[self][1]

    @property
    def code(self) -> UseCode:
        """The use code under which it is stored."""
        return _USES[self][2]

    @property
    def posts(self) -> bool:
        return self.code in UPWARD

    @property
    def is_inverse(self) -> bool:
        """Stored as a relation of the other term."""
        return self in (Use.GENERIC_TO, Use.GHOST_GENERIC_TO)


_USES = {
    Use.SEEN_FROM: ("SF", "Synonyms", UseCode.SEE),
    Use.POST_ON: ("PO", "Broader", UseCode.POST_ON),
    Use.GENERIC_TO: ("GT", "Narrower", UseCode.POST_ON),
    Use.RELATED: ("RT", "Related", UseCode.RELATED),
    Use.SEE_ALSO: ("SEE ALSO", "See also", UseCode.SEE_ALSO),
    Use.GHOST_POST_ON: ("ghost PO", "Ghost broader", UseCode.GHOST_POST_ON),
    Use.GHOST_GENERIC_TO: ("ghost GT", "Ghost narrower", UseCode.GHOST_POST_ON),
    Use.HIDDEN: ("hidden", "Hidden variants", UseCode.SEE),
}


class Reference(NamedTuple):
    """Another term, named by outside identifier, by label, or by both."""

    label: str = ""
    identifier: str = ""


class Variant(NamedTuple):
    """A label that leads to the concept: a synonym, or a hidden variant."""

    label: str
    hidden: bool = False
    language: str = ""


@dataclass(slots=True)
class Concept:
    """A preferred term, with all that its file says of it."""

    label: str
    identifiers: list[str] = field(default_factory=list)
    section: str = ""
    """A section's number or name; empty where the file does not say."""
    trade_name: bool = False
    scope_note: str = ""
    variants: list[Variant] = field(default_factory=list)
    relations: list[tuple[UseCode, Reference]] = field(default_factory=list)
    """With codes 3, 4, 5, 7 and 8."""
    tree_numbers: list[str] = field(default_factory=list)
    mappings: list[tuple[str, str]] = field(default_factory=list)
    """Pairs such as (`exactMatch`, URI)."""
    retired: bool = False
    successor: Reference | None = None
    declared: bool = True
    """False for a term that the file only names in a relation."""
    place: str = ""
    omitted: frozenset[str] = frozenset()
    """The `ASPECTS` for which the file has no place. An import leaves them as stored."""


Item = Concept | Rejected | Notice
