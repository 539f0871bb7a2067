"""The thesaurus as a tree, each term under those that it posts on."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from documents.reports.printing.blocks import Block, Heading, Line
from documents.reports.report import Report, Request
from documents.reports.terms import SECTION, VOCABULARY, chosen_terms
from thesaurus.concepts import UseCode
from thesaurus.models import Relation, TreeNumber

# A term is listed in full under each broader term. Where many branches join again and again
# that doubles the listing at every level, so past this many times it is only named.
_MOST_REPEATS = 30


class Node(NamedTuple):
    term: int
    number: str = ""
    """With tree numbers, a term has other narrower terms at each of its places."""


class Row(NamedTuple):
    level: int
    term: str
    broader: str
    tree_number: str


def _rows(request: Request) -> Iterator[Row]:
    terms = chosen_terms(request).order_by("sort_key").values_list("id", "label", "trade_name")
    labels = {pk: label + " (TRADE NAME)" * trade for pk, label, trade in terms.iterator()}
    places, below = _tree(request, list(labels))
    narrower = {node for nodes in below.values() for node in nodes}
    nodes = [node for term in labels for node in places[term]]
    listed: dict[Node, int] = defaultdict(int)
    # After the top terms, whatever they did not reach: terms on a cycle.
    for top in [*(node for node in nodes if node not in narrower), *nodes]:
        waiting: list[tuple[Node, ...]] = [] if listed[top] else [(top,)]
        while waiting:
            *above, node = path = waiting.pop()
            broader = labels[above[-1].term] if above else ""
            yield Row(len(path), labels[node.term], broader, node.number)
            listed[node] += 1
            if node not in above and listed[node] <= _MOST_REPEATS:
                waiting += [(*path, child) for child in reversed(below.get(node, ()))]


def _tree(
    request: Request, ordered: list[int]
) -> tuple[dict[int, list[Node]], dict[Node, list[Node]]]:
    numbers = TreeNumber.objects.filter(term__in=chosen_terms(request)).order_by("id")
    numbered = list(numbers.values_list("term__vocabulary", "number", "term"))
    owners = {(vocabulary, number): Node(term, number) for vocabulary, number, term in numbered}
    places: dict[int, list[Node]] = {term: [] for term in ordered}
    below: dict[Node, list[Node]] = defaultdict(list)
    for vocabulary, number, term in numbered:
        places[term].append(node := Node(term, number))
        while number := number.rpartition(".")[0]:
            if parent := owners.get((vocabulary, number)):
                below[parent].append(node)
                break
    places = {term: nodes or [Node(term)] for term, nodes in places.items()}
    relations = Relation.objects.filter(code=UseCode.POST_ON, from_tree=False)
    for term, other in relations.values_list("term", "other").iterator():
        for parent in places.get(other, ()):
            below[parent] += places.get(term, ())[:1]
    position = {term: place for place, term in enumerate(ordered)}
    for nodes in below.values():
        nodes.sort(key=lambda node: (position[node.term], node.number))
    return places, below


def _blocks(request: Request) -> Iterator[Block]:
    for level, term, _, number in _rows(request):
        text = f"{term} [{number}]" if number else term
        yield Heading(text) if level == 1 else Line(text, level - 1)


REPORTS = [
    Report(
        "hierarchy",
        "Thesaurus hierarchy",
        "The thesaurus as a tree, narrower terms indented under broader ones.",
        _blocks,
        Row._fields,
        _rows,
        (SECTION, VOCABULARY),
        librarians_only=False,
    )
]
