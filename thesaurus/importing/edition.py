"""The concepts of one import, each once, on their way to becoming terms."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from common.errors import Notice, Rejected
from common.imports import ImportSummary
from common.labels import tidy
from thesaurus.concepts import Concept, Reference
from thesaurus.models import Vocabulary
from thesaurus.models.relations import TREE_NUMBER_LENGTH
from thesaurus.models.terms import LABEL_LENGTH


@dataclass(slots=True)
class Item:
    file: str
    concept: Concept
    term_id: int = 0
    former_label: str = ""

    @property
    def renamed(self) -> bool:
        return self.concept.declared and self.former_label not in ("", self.concept.label)

    def references(self) -> list[Reference]:
        """The other terms that it names, in its relations and as its successor."""
        others = [other for _, other in self.concept.relations]
        return [*others, self.concept.successor] if self.concept.successor else others

    def states(self, aspect: str) -> bool:
        """Whether the file's word on this aspect replaces what is stored."""
        return self.concept.declared and aspect not in self.concept.omitted


@dataclass
class Edition:
    vocabulary: Vocabulary
    summary: ImportSummary
    items: list[Item] = field(default_factory=list)
    created: set[int] = field(default_factory=set)
    updated: set[int] = field(default_factory=set)
    named: set[int] = field(default_factory=set)
    """The terms that its relations lead to."""
    settled: set[int] = field(default_factory=set)
    """The vocabulary's terms that librarians merged or retired, whatever the files say."""

    def warn(self, item: Item, text: str) -> None:
        self.summary.note(item.file, Notice(item.concept.place, text))


def gather(
    concepts: Iterable[tuple[str, Concept]], vocabulary: Vocabulary, summary: ImportSummary
) -> Edition:
    """Rows about one term become one concept; a label shared by two identifiers stays two."""
    edition = Edition(vocabulary, summary)
    by_identifier: dict[str, Item] = {}
    by_label: dict[str, Item] = {}
    for file, concept in concepts:
        concept.label = tidy(concept.label)
        item = next((by_identifier[i] for i in concept.identifiers if i in by_identifier), None)
        if cause := _fault(concept, item):
            summary.note(file, Rejected(concept.place, cause))
            continue
        namesake = by_label.get(concept.label)
        if not item and namesake and not (namesake.concept.identifiers and concept.identifiers):
            item = namesake
        if item:
            _combine(item.concept, concept)
        else:
            edition.items.append(item := Item(file, concept))
        by_label.setdefault(concept.label, item)
        by_identifier.update(dict.fromkeys(concept.identifiers, item))
    return edition


def _fault(concept: Concept, same_identifier: Item | None) -> str:
    if not concept.label:
        return "the term has no label"
    if any(len(text) > LABEL_LENGTH for text in (concept.label, *concept.identifiers)):
        return f"a label or identifier is longer than {LABEL_LENGTH} characters"
    if any(len(number) > TREE_NUMBER_LENGTH for number in concept.tree_numbers):
        return f"a tree number is longer than {TREE_NUMBER_LENGTH} characters"
    first = same_identifier.concept if same_identifier else concept
    if first.declared and concept.declared and first.label != concept.label:
        return f"{concept.label!r} has the same identifier as {first.label!r}"
    return ""


def _combine(first: Concept, second: Concept) -> None:
    if second.declared:
        first.omitted = first.omitted & second.omitted if first.declared else second.omitted
        first.label = second.label
        first.declared = True
    first.identifiers += [i for i in second.identifiers if i not in first.identifiers]
    first.variants += second.variants
    first.relations += second.relations
    first.tree_numbers += second.tree_numbers
    first.mappings += second.mappings
    first.section = second.section or first.section
    first.scope_note = second.scope_note or first.scope_note
    first.successor = second.successor or first.successor
    first.trade_name |= second.trade_name
    first.retired |= second.retired
