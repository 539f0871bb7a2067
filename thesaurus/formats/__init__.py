"""Thesaurus files: every reader yields concepts, and every writer takes them."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import NamedTuple

from common.errors import PostieError, UnreadableFileError
from common.files.collector import collector_paused
from common.files.input import InputFile
from common.files.looks import looks_like
from thesaurus.concepts import Concept, Item


class Format(NamedTuple):
    title: str
    extension: str
    media_type: str
    writer: str

    @property
    def is_skos(self) -> bool:
        return self.writer.startswith("skos.")


FORMATS = {
    "csv": Format("Table (CSV)", "csv", "text/csv", "tables.writing"),
    "turtle": Format("SKOS, Turtle", "ttl", "text/turtle", "skos.turtle"),
    "rdfxml": Format("SKOS, RDF/XML", "rdf", "application/rdf+xml", "skos.rdfxml"),
    "jsonld": Format("SKOS, JSON-LD", "jsonld", "application/ld+json", "skos.jsonld"),
    "tagged": Format("Tagged text", "txt", "text/plain", "tagged.writing"),
}


def read_thesaurus(file: InputFile, language: str = "en") -> Iterator[Item]:
    """The format is told by content. `language` chooses among a concept's preferred labels."""
    from thesaurus.formats.checking import checked
    from thesaurus.formats.choice import reader_for

    language = language.strip().lower().replace("_", "-") or "en"
    with collector_paused():
        items = [checked(item) for item in reader_for(file, language)(file, language)]
    if not items:
        raise UnreadableFileError(f"{file.name} holds no terms. It looks like {looks_like(file)}.")
    yield from items


def write_thesaurus(concepts: Iterable[Concept], format: str) -> Iterator[str]:
    if format not in FORMATS:
        raise PostieError(f"There is no format {format!r}. Choose from {', '.join(FORMATS)}.")
    pieces: Iterator[str] = import_module(f"{__name__}.{FORMATS[format].writer}").write(concepts)
    return pieces
