"""A MARC record, whichever way it was written down."""

from dataclasses import dataclass, field
from typing import NamedTuple


class MarcField(NamedTuple):
    tag: str
    indicators: str
    """Always two characters; a blank is a space."""
    subfields: list[tuple[str, str]]

    def values(self, codes: str) -> list[str]:
        """The filled subfields with any of these codes, in order."""
        return [text for code, value in self.subfields if code in codes and (text := value.strip())]

    def first(self, codes: str) -> str:
        return next(iter(self.values(codes)), "")


@dataclass(slots=True)
class MarcRecord:
    place: str
    leader: str = " " * 24
    controls: dict[str, str] = field(default_factory=dict)
    data: list[MarcField] = field(default_factory=list)

    def control(self, tag: str) -> str:
        return self.controls.get(tag, "")

    def fields(self, *tags: str) -> list[MarcField]:
        return [found for found in self.data if found.tag in tags]

    def first(self, tag: str, codes: str) -> str:
        return next((value for found in self.fields(tag) for value in found.values(codes)), "")

    def add(self, tag: str, text: str) -> None:
        """A field from its indicators and delimited subfields."""
        if tag < "010":
            self.controls.setdefault(tag, text)
        else:
            indicators, *parts = text.split("\x1f")
            subfields = [(part[0], part[1:]) for part in parts if part]
            self.data.append(MarcField(tag, indicators[:2].ljust(2), subfields))
