"""Concepts as RDF statements, for the writer of each syntax."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from thesaurus.concepts import Concept, Reference, UseCode
from thesaurus.formats.skos.vocabulary import MAPPINGS, MINTED, SCHEME, Text, Value, address_for
from thesaurus.formats.whole import Whole, reference_to

_PROPERTIES = {
    UseCode.POST_ON: "skos:broader",
    UseCode.GENERIC_TO: "skos:narrower",
    UseCode.RELATED: "skos:related",
    UseCode.SEE_ALSO: "postie:seeAlso",
    UseCode.GHOST_POST_ON: "postie:ghostPostOn",
}
_ADDRESS = re.compile(
    r"(?:https?://[\w.-]+(?::\d+)?(?=[/#?]|$)|(?:urn|tag|info|ark|doi):)"
    r"(?:[\w.~:/?@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})*(?:#(?:[\w.~:/?@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})*)?"
)
_LANGUAGE = re.compile(r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")

Description = tuple[str, str, list[tuple[str, Value]]]
"""A subject, its class, and its properties by prefixed name."""


def descriptions(concepts: Iterable[Concept]) -> Iterator[Description]:
    whole = Whole(concepts)
    addresses = _Addresses(whole)
    yield SCHEME, "skos:ConceptScheme", [("dct:title", Text("Thesaurus"))]
    for concept in whole.concepts:
        subject = addresses.of(reference_to(concept))
        yield subject, "skos:Concept", list(_properties(concept, subject, whole, addresses))


class _Addresses:
    def __init__(self, whole: Whole) -> None:
        named = {reference_to(concept) for concept in whole.concepts if concept.identifiers}
        counts = Counter(reference.identifier for reference in named)
        self._shared = {identifier for identifier, count in counts.items() if count > 1}

    def of(self, term: Reference) -> str:
        """Two vocabularies may both number their terms from 1."""
        if not term.identifier or term.identifier in self._shared:
            return address_for(term.label)
        if _ADDRESS.fullmatch(term.identifier):
            return term.identifier
        return f"{MINTED}id:{quote(term.identifier, safe='')}"


def _properties(
    concept: Concept, subject: str, whole: Whole, addresses: _Addresses
) -> Iterator[tuple[str, Value]]:
    yield "skos:prefLabel", Text(concept.label)
    for label, hidden, language in concept.variants:
        tag = language if _LANGUAGE.fullmatch(language) else ""
        yield "skos:hiddenLabel" if hidden else "skos:altLabel", Text(label, tag)
    if concept.scope_note:
        yield "skos:scopeNote", Text(concept.scope_note)
    is_top = not concept.retired and all(code != UseCode.POST_ON for code, _ in concept.relations)
    yield "skos:inScheme", SCHEME
    if is_top:
        yield "skos:topConceptOf", SCHEME
    for code, other in whole.relations(concept):
        yield _PROPERTIES[code], addresses.of(other)
    for kind, address in concept.mappings:
        target = address if _ADDRESS.fullmatch(address) else Text(address)
        yield f"skos:{kind if kind in MAPPINGS else 'relatedMatch'}", target
    if concept.retired:
        yield "owl:deprecated", True
    if concept.successor:
        yield "dct:isReplacedBy", addresses.of(concept.successor)
    yield from (("postie:identifier", Text(i)) for i in concept.identifiers if i != subject)
    yield "postie:section", Text(concept.section)
    if concept.trade_name:
        yield "postie:tradeName", True
    yield from (("postie:treeNumber", Text(number)) for number in concept.tree_numbers)
