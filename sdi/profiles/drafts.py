"""A first version of a profile: from a search, from documents, or from another profile."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from pyroaring import BitMap

from common.database import among
from common.errors import PostieError
from common.models import User
from documents.citations import clip
from documents.models import Document, Entry
from documents.postings.reading import hidden_from
from documents.search import tree
from documents.search.finding import Search, search
from documents.text.words import folded_words
from sdi.matching.reasons import as_reasons
from sdi.matching.retrospective import search_by_profile
from sdi.models import Line, Profile
from sdi.models.profiles import MAX_WEIGHT
from sdi.profiles.likeness import telling_terms
from sdi.profiles.lines import WeightedLine, line_fault, lines_of

USUAL_WEIGHT = 5
MOST_LIKED = 50
_MOST_TERMS_A_PREFIX = 50
_TERMS_FROM_LIKED = 8
_SHARE_OF_A_LIKED_SCORE = 0.4
_NAME_SHOWN = 60
_TEXT = Line.Kind.TEXT.value
_KINDS = {"title": _TEXT} | {kind: kind for kind in Line.Kind.values}


@dataclass
class Draft:
    name: str = ""
    hit_level: int = USUAL_WEIGHT
    lines: list[WeightedLine] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def free_name(reader: User, wanted: str, lines: Iterable[WeightedLine] = ()) -> str:
    """The name, or else the heaviest line's, numbered if the reader has it already."""
    heaviest = as_reasons(sorted(lines, key=lambda line: -line.weight)[:1])
    name = clip(wanted or (heaviest[0].label if heaviest else "My profile"), _NAME_SHOWN)
    taken = set(reader.profiles.values_list("name", flat=True))
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(name for name in names if name not in taken)


def from_profile(source: Profile, reader: User) -> Draft:
    return Draft(free_name(reader, source.name), source.hit_level, lines_of(source))


def from_search(query: str, reader: User) -> Draft:
    """Exact for terms joined by AND and NOT with one group of alternatives; else near it."""
    found = search(query, reader)
    parts = list(_conjuncts(found.tree))
    groups = [group for part in parts if (group := _lines(found, part, True))]
    if not groups:
        raise PostieError("A profile needs a term, word, author, journal or project to look for.")
    unwanted = _lines(found, found.tree, False)
    widest = max(map(len, groups))
    # Alternatives must not add up to a missing part, nor outweigh a NOT.
    light = USUAL_WEIGHT if len(groups) == 1 else max(1, MAX_WEIGHT // widest)
    if unwanted and widest > 1:
        light = max(1, min(light, (MAX_WEIGHT - 1) // (widest - 1)))
    heavy = USUAL_WEIGHT if widest == 1 else MAX_WEIGHT
    weights = [heavy if len(group) == 1 else light for group in groups]
    lines = {line: w for group, w in zip(groups, weights, strict=True) for line in group}
    lines |= {line: -MAX_WEIGHT for line in unwanted if line not in lines}
    weighted = [line._replace(weight=weight) for line, weight in lines.items()]
    draft = Draft(free_name(reader, found.read_as), sum(weights), weighted)
    hits = search_by_profile(weighted, draft.hit_level, user=reader).documents
    if BitMap(hits.tolist()) != found.documents:
        draft.notes.append(
            f"Weights cannot say exactly what this search does: it finds {len(found):,} "
            f"documents, and the profile {len(hits):,}. Check the preview."
        )
    return draft


def from_documents(ids: Iterable[int], reader: User) -> Draft:
    """Their most telling terms, at a hit level that each reaches and one term alone does not."""
    liked = list(Document.objects.visible_to(reader).filter(pk__in=among(ids))[:MOST_LIKED])
    if not liked:
        raise PostieError("Choose at least one document.")
    merits = telling_terms([document.pk for document in liked], hidden_from(reader))
    indexed = set(Entry.objects.filter(document__in=liked).values_list("document", "term"))
    chosen = list(merits)[:_TERMS_FROM_LIKED]
    words: list[str] = []
    for document in liked:
        own = [term for term in merits if (document.pk, term) in indexed]
        chosen += own[:2]
        words += [] if own else _own_words(document)
    top = max(merits.values(), default=1)
    lines = [WeightedLine(2 + round(3 * merits[t] / top), t) for t in dict.fromkeys(chosen)]
    lines += [WeightedLine(3, kind=_TEXT, value=w) for w, _ in Counter(words).most_common(20)]
    lines = sorted((line for line in lines if not line_fault(line)), key=lambda line: -line.weight)
    if not lines:
        raise PostieError("These documents have no terms or words to go by.")
    scores = search_by_profile(lines, 1, within=BitMap(d.pk for d in liked)).scores.tolist()
    weakest = min(scores, default=1)
    level = min(weakest, max(lines[0].weight + 1, round(weakest * _SHARE_OF_A_LIKED_SCORE)))
    return Draft(free_name(reader, "", lines), level, lines)


def _own_words(document: Document) -> list[str]:
    """For a document that no one has indexed: its keywords, or its title's longest words."""
    keywords = [keyword.lower() for keyword in document.keywords]
    words = dict.fromkeys(folded_words(document.title))
    return (keywords or sorted(words, key=len, reverse=True))[:4]


def _conjuncts(node: tree.Node) -> Iterator[tree.Node]:
    if isinstance(node, tree.All):
        for part in node.wanted:
            yield from _conjuncts(part)
    else:
        yield node


def _lines(found: Search, node: tree.Node, wanted: bool) -> list[WeightedLine]:
    lines = []
    for operand in (found.operands[leaf] for leaf, sign in tree.leaves(node) if sign == wanted):
        if isinstance(operand.read, tree.Term):
            terms = operand.terms[:_MOST_TERMS_A_PREFIX]
            lines += [WeightedLine(1, term, operand.role or None) for term in terms]
        elif kind := _KINDS.get(operand.read.field):
            lines.append(WeightedLine(1, kind=kind, value=operand.read.value))
    return [line for line in dict.fromkeys(lines) if not line_fault(line)]
