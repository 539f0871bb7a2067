"""The printed thesaurus: a cluster for each term."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from documents.reports.printing.blocks import Block, Heading, Line, Section
from documents.reports.report import NO, YES, Option, Report, Request
from documents.reports.terms import SECTION, VOCABULARY, chosen_terms, section_titles
from thesaurus.concepts import UseCode
from thesaurus.models import Relation, Synonym, Term

PRINTED = {
    UseCode.SEEN_FROM: "SF",
    UseCode.POST_ON: "PO",
    UseCode.GENERIC_TO: "GT",
    UseCode.RELATED: "RT",
    UseCode.SEE: "SEE",
    UseCode.SEE_ALSO: "SEE ALSO",
}
_INVERSE = {UseCode.POST_ON: UseCode.GENERIC_TO, UseCode.RELATED: UseCode.RELATED}


class Name(NamedTuple):
    order: bytes
    label: str


class Cluster(NamedTuple):
    section: int
    name: Name
    code: UseCode
    lines: list[tuple[UseCode, Name]]
    scope_note: str = ""

    @property
    def heading(self) -> str:
        return self.name.label + " (TRADE NAME)" * (self.code is UseCode.TRADE_NAME)


def _clusters(request: Request) -> list[Cluster]:
    live = Term.objects.filter(retired=False).values_list("id", "sort_key", "label")
    names = {pk: Name(bytes(order), label) for pk, order, label in live.iterator()}
    rows = chosen_terms(request).values_list("id", "section", "trade_name", "scope_note")
    main = {
        pk: Cluster(section, names[pk], UseCode(0 if trade_name else 1), [], note)
        for pk, section, trade_name, note in rows.iterator()
    }
    printed = Relation.objects.exclude(code=UseCode.GHOST_POST_ON)
    for term, code, other in printed.values_list("term", "code", "other").iterator():
        if term in main and other in names:
            main[term].lines.append((UseCode(code), names[other]))
        if other in main and term in names and code in _INVERSE:
            main[other].lines.append((_INVERSE[UseCode(code)], names[term]))
    seen_from: dict[tuple[int, Name], list[tuple[UseCode, Name]]] = defaultdict(list)
    synonyms = Synonym.objects.filter(hidden=False).values_list("term", "sort_key", "label")
    for term, order, label in synonyms.iterator():
        if cluster := main.get(term):
            cluster.lines.append((UseCode.SEEN_FROM, Name(bytes(order), label)))
            seen_from[cluster.section, Name(bytes(order), label)].append((UseCode.SEE, names[term]))
    pointers = (Cluster(*key, UseCode.SEE, lines) for key, lines in seen_from.items())
    return sorted([*main.values(), *pointers])


def _blocks(request: Request) -> Iterator[Block]:
    titles = section_titles()
    for section, clusters in groupby(_clusters(request), lambda cluster: cluster.section):
        yield Section(titles[section])
        for cluster in clusters:
            yield Heading(cluster.heading, apart=True)
            if cluster.scope_note and request.wants("scope_notes"):
                yield Line(f"SN {cluster.scope_note}")
            for code, name in sorted(set(cluster.lines)):
                yield Line(f"{PRINTED[code]} {name.label}")


def _rows(request: Request) -> Iterable[tuple[object, ...]]:
    for cluster in _clusters(request):
        label = cluster.name.label
        if cluster.code is not UseCode.SEE:
            note = cluster.scope_note if request.wants("scope_notes") else ""
            yield cluster.section, label, cluster.code.value, "", note
        for code, name in sorted(set(cluster.lines)):
            yield cluster.section, label, PRINTED[code], name.label, ""


REPORTS = [
    Report(
        "thesaurus",
        "Thesaurus",
        "Every term with its synonyms and relations, by section.",
        _blocks,
        ("section", "term", "use", "other", "scope_note"),
        _rows,
        (
            SECTION,
            VOCABULARY,
            Option("scope_notes", "Scope notes", "Print scope notes.", (YES, NO)),
        ),
        librarians_only=False,
        columns=2,
    )
]
