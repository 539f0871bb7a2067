"""The authority list: trivial parents, their systematic names, and where their locants go."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.resources import files
from typing import NamedTuple

from common.errors import PostieError
from thesaurus.chemistry.names import UnsafeNameError, locants_in, split_name
from thesaurus.chemistry.substituents import Substituent, read_substituents

MOVED = "#"
UNLOCATED = "?"
_GREEK = ("alpha", "beta", "gamma", "delta", "epsilon")
RING_LETTERS = {"o": "2", "m": "3", "p": "4"}
_TARGET = re.compile(r"(?:([A-C]):)?(.*)")


class Parent(NamedTuple):
    """A row of the list. One without a systematic name is ambiguous, and `locants` says why."""

    name: str
    systematic: str
    locants: str = ""


class Place(NamedTuple):
    locant: str
    group: int | None = None
    """Which implied substituent it is on; None for the new parent itself."""


@dataclass
class Frame:
    """A parent with its leading locants filled in, ready to take substituents."""

    parent: str
    implied: list[Substituent]
    places: dict[str, Place] = field(default_factory=dict)
    aromatic: set[Place] = field(default_factory=set)
    """The places that have room for one substituent only."""


def shipped_parents() -> Iterator[Parent]:
    for line in (files(__package__) / "data/parents.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            yield Parent(*(cell.strip() for cell in line.split("|")))


def frame_of(parent: Parent, leading: tuple[str, ...] = ()) -> Frame:
    rules = parent.locants.split()
    systematic = _with_moved_locants(parent, leading, rules)
    head = systematic.partition(", ")[0]
    frame = Frame(head, read_substituents(split_name(systematic).substituents))
    if MOVED in parent.systematic and not leading:
        return frame
    for rule in rules:
        if rule != "omp" and "-=" not in rule:
            _apply(frame, rule)
    return frame


def check(parent: Parent) -> None:
    """Refuse a row that could not be used."""
    name = split_name(parent.name)
    if name.substituents or name.modifications or not name.parent:
        raise PostieError("Give the trivial parent alone, with nothing after a comma.")
    if split_name(parent.systematic).modifications:
        raise PostieError("After the systematic parent come only substituents, ending in “-”.")
    if parent.systematic:
        try:
            frame_of(parent, tuple(str(n + 2) for n in range(parent.systematic.count(MOVED))))
        except UnsafeNameError as error:
            raise PostieError(f"The systematic name cannot be used: {error}.") from error


def _with_moved_locants(parent: Parent, leading: tuple[str, ...], rules: list[str]) -> str:
    wanted = parent.systematic.count(MOVED)
    if not leading:
        return re.sub("[#,]*#-", "", parent.systematic)
    named = dict(rule.split("-=", 1) for rule in rules if "-=" in rule)
    if "omp" in rules:
        named |= {letter: "1," * (wanted - 1) + n for letter, n in RING_LETTERS.items()}
    numbers = named.get(",".join(leading), ",".join(leading)).split(",")
    if len(set(numbers)) != wanted or len(numbers) != wanted or not all(map(str.isdigit, numbers)):
        raise UnsafeNameError(f"“{','.join(leading)}-” does not tell which {parent.name.lower()}")
    return re.sub(MOVED, lambda _: numbers.pop(0), parent.systematic)


def _apply(frame: Frame, rule: str) -> None:
    source, equals, target = rule.partition("=")
    letter, new = _TARGET.findall(target)[0]
    group = "ABC".index(letter) if letter else None
    if group is not None and group >= len(frame.implied):
        raise PostieError(f"“{rule}” names an implied substituent that is not there.")
    if source in ("ring", "ring'"):
        _ring(frame, source.removeprefix("ring"), group)
    elif source == "greek":
        frame.places |= {
            name: Place(str(n)) for n, name in enumerate(_GREEK, 2) if str(n) in frame.places
        }
    elif span := re.fullmatch(r"(\d\d?)('?)\.\.(\d\d?)'?", source):
        for number in map(str, range(int(span[1]), int(span[3]) + 1)):
            frame.places[number + span[2]] = Place(number + span[2] * (group is None), group)
    else:
        old = (UNLOCATED,) if source == UNLOCATED else locants_in(source)
        renamed = locants_in(new) if equals else old
        if len(old) != 1 or len(renamed) > 1 or (not renamed and (new or group is None)):
            raise PostieError(f"“{rule}” is not a rule for a locant, such as 3, 2..6 or alpha=2.")
        frame.places[old[0]] = Place("".join(renamed), group)


def _ring(frame: Frame, prime: str, group: int | None) -> None:
    kept = prime * (group is None)
    first = 1 if frame.parent.lower() == "benzene" and group is None else 2
    for number in map(str, range(first, 7)):
        frame.places[number + prime] = place = Place(number + kept, group)
        frame.aromatic.add(place)
    taken = {
        *frame.parent.partition("-")[0].split(","),
        *(n for s in frame.implied for n in s.locants),
    }
    # Beside a second group on the ring, ortho and meta could each be either of two places.
    crowded = group is None and not prime and taken & {"2", "3", "4", "5", "6"}
    for letter, number in RING_LETTERS.items():
        if letter == "p" or not crowded:
            frame.places[letter + prime] = frame.places[number + prime]
            frame.places.setdefault(letter, frame.places[number + prime])
