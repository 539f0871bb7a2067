"""Faults in the thesaurus that an import lets through. Nothing here changes anything."""

from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from django.db.models import Count, Exists, OuterRef, Q

from thesaurus.concepts import UPWARD, UseCode
from thesaurus.editing.cycles import cycles
from thesaurus.editing.deleting import uses
from thesaurus.models import PolymerFamily, PostOn, Relation, Synonym, Term


class Fault(StrEnum):
    CYCLE = "cycle"
    CLASH = "clash"
    SEE_CHAIN = "see_chain"
    SHARED_LABEL = "shared_label"
    RETIRED = "retired"
    REDUNDANT = "redundant"
    ORPHAN = "orphan"

    @property
    def heading(self) -> str:
        return _HEADINGS[self]


_HEADINGS = {
    Fault.CYCLE: "Cycles",
    Fault.CLASH: "Clashing relations",
    Fault.SEE_CHAIN: "Chains of SEE",
    Fault.SHARED_LABEL: "Shared labels",
    Fault.RETIRED: "Retired terms in use",
    Fault.REDUNDANT: "Redundant relations",
    Fault.ORPHAN: "Orphans",
}


class Finding(NamedTuple):
    fault: Fault
    term_id: int
    term: str
    detail: str


Found = Iterator[tuple[Fault, int, str]]
_SECTIONS_OF_NAMES = (3, 4, 5, 6)


def check() -> list[Finding]:
    """The gravest kinds first, each in the order of its terms."""
    labels = dict(Term.objects.order_by("sort_key", "pk").values_list("pk", "label"))
    places = {pk: place for place, pk in enumerate(labels)}
    kinds = {fault: place for place, fault in enumerate(Fault)}
    found = {*_cycles(labels), *_relations(labels), *_labels(labels), *_retired(), *_orphans()}
    ordered = sorted(found, key=lambda row: (kinds[row[0]], places[row[1]], row[2]))
    return [Finding(fault, pk, labels[pk], detail) for fault, pk, detail in ordered]


def _cycles(labels: dict[int, str]) -> Found:
    partners: dict[int, list[int]] = defaultdict(list)
    for first, second in sorted(cycles()):
        partners[first].append(second)
    later = {pk for others in partners.values() for pk in others}
    for pk, others in partners.items():
        if pk not in later:
            named = ", ".join(f"“{labels[other]}”" for other in others[:10])
            yield Fault.CYCLE, pk, f"posts on, and is posted on by, {named}"


def _relations(labels: dict[int, str]) -> Found:
    above: dict[int, dict[int, bool]] = defaultdict(dict)
    for term, target, ghost in PostOn.objects.values_list("term", "target", "ghost"):
        above[term][target] = ghost
    live = Relation.objects.filter(term__retired=False, other__retired=False)
    rows = list(live.values_list("term", "code", "other", "from_tree"))
    related = {(term, other) for term, code, other, _ in rows if code == UseCode.RELATED}
    families = set(PolymerFamily.objects.values_list("term", flat=True))
    parents: dict[int, list[tuple[int, bool]]] = defaultdict(list)
    for term, code, other, _ in rows:
        if code in UPWARD:
            parents[term].append((other, code == UseCode.GHOST_POST_ON))
    for term, code, other, from_tree in rows:
        name = f"“{labels[other]}”"
        if code == UseCode.RELATED:
            for low, high in ((term, other), (other, term)):
                if above[low].get(high) is False:
                    yield Fault.CLASH, low, f"is both related to and narrower than “{labels[high]}”"
        elif code == UseCode.SEE_ALSO:
            if (min(term, other), max(term, other)) in related:
                yield Fault.REDUNDANT, term, f"SEE ALSO {name} repeats an RT"
        elif not from_tree and other not in families:
            ghost = code == UseCode.GHOST_POST_ON
            if ghost and (other, False) in parents[term]:
                yield Fault.CLASH, term, f"posts on {name} both in print and as a ghost"
            for parent, unseen in parents[term]:
                onward = above[parent].get(other)
                # A printed relation is not made redundant by a way that takes a ghost.
                as_good = onward is not None and (ghost or not (unseen or onward))
                if as_good and term not in above[parent]:
                    through = f"through “{labels[parent]}”"
                    yield Fault.REDUNDANT, term, f"posts on {name} directly, and {through} too"
                    break


def _labels(labels: dict[int, str]) -> Found:
    terms: dict[str, list[tuple[int, str]]] = defaultdict(list)
    current = Term.objects.filter(retired=False).order_by("vocabulary__precedence", "pk")
    for key, pk, vocabulary in current.values_list("key", "pk", "vocabulary__name"):
        terms[key].append((pk, vocabulary))
    for (_, home), *others in terms.values():
        for pk, vocabulary in others:
            where = f"another term of {home}" if home == vocabulary else f"a term of {home}"
            yield Fault.SHARED_LABEL, pk, f"in {vocabulary} has the label of {where}"
    synonyms = Synonym.objects.filter(term__retired=False)
    shared = Synonym.objects.values("key").annotate(n=Count("pk")).filter(n__gt=1).values("key")
    doubtful = synonyms.filter(Q(key__in=shared) | Q(key__in=Term.objects.values("key")))
    leads: dict[str, dict[int, str]] = defaultdict(dict)
    for key, pk, label in doubtful.order_by("term").values_list("key", "term", "label"):
        leads[key][pk] = label
    for key, targets in leads.items():
        for namesake, _ in terms.get(key, ()):
            for pk in targets.keys() - {namesake}:
                yield Fault.SEE_CHAIN, namesake, f"is a term, yet also says SEE “{labels[pk]}”"
        if len(targets) > 1 and key not in terms:
            first, *rest = targets
            named = ", ".join(f"“{labels[pk]}”" for pk in rest[:10])
            yield Fault.SHARED_LABEL, first, f"shares the synonym “{targets[first]}” with {named}"


def _retired() -> Found:
    replaced = Term.objects.filter(retired=True, successor__isnull=False)
    for pk, label in replaced.filter(successor__retired=True).values_list("pk", "successor__label"):
        yield Fault.SEE_CHAIN, pk, f"is succeeded by “{label}”, which is retired too"
    successors = dict(replaced.values_list("pk", "successor__label"))
    for pk, use in uses(successors).items():
        if use != "predecessors":
            yield Fault.RETIRED, pk, f"still has {use}; retire it in favour of “{successors[pk]}”"
    ties = Relation.objects.filter(term__retired=False, other__retired=True)
    for pk, label in ties.values_list("term", "other__label"):
        yield Fault.RETIRED, pk, f"has a relation to “{label}”, which is retired"


def _orphans() -> Found:
    """Names stand alone by nature, and so does all of a vocabulary that has no relations."""
    structured = Term.objects.filter(pk__in=Relation.objects.values("term")).values("vocabulary")
    lonely = Term.objects.filter(
        ~Exists(Relation.objects.filter(term=OuterRef("pk"))),
        ~Exists(Relation.objects.filter(other=OuterRef("pk"))),
        retired=False,
        vocabulary__in=structured,
    ).exclude(section__in=_SECTIONS_OF_NAMES)
    for pk in lonely.values_list("pk", flat=True):
        yield Fault.ORPHAN, pk, "has no relation to any other term"
