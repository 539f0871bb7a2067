"""Storing relations, each fact once. A librarian's, and another vocabulary's, are left alone."""

from common.database import delete_rows, insert_rows, update_rows
from common.imports import Remark
from thesaurus.concepts import Reference, UseCode
from thesaurus.hierarchy import tree_ancestors
from thesaurus.importing.edition import Edition, Item
from thesaurus.importing.references import resolve_references
from thesaurus.models import Relation, Term, TreeNumber
from thesaurus.models.relations import as_stored

Fact = tuple[int, int, int]
Found = dict[Reference, list[int]]

_NAMED_UNKNOWN = 10
_ASPECTS: dict[int, str] = {
    UseCode.POST_ON: "post_on",
    UseCode.GHOST_POST_ON: "ghost_post_on",
    UseCode.RELATED: "related",
    UseCode.SEE_ALSO: "see_also",
}


def store_relations(edition: Edition) -> None:
    found = resolve_references(edition)
    edition.named.update(term for terms in found.values() for term in terms)
    _report_unknown(edition, found)
    _store_successors(edition, found)
    wanted = {
        as_stored(item.term_id, code, other): False
        for item in edition.items
        for code, reference in item.concept.relations
        if (other := _target(edition, item, reference, found))
    }
    numbers = TreeNumber.objects.filter(term__vocabulary=edition.vocabulary)
    numbered = numbers.values_list("term__vocabulary_id", "term_id", "number")
    for term, parents in tree_ancestors(numbered, nearest=True).items():
        wanted.update(((term, UseCode.POST_ON.value, parent), True) for parent in parents)
    items = {item.term_id: item for item in edition.items}
    stale = []
    for pk, term, code, other, owner, from_tree in Relation.objects.values_list(
        "id", "term_id", "code", "other_id", "edition_of_id", "from_tree"
    ):
        fact = (term, code, other)
        ours = owner == edition.vocabulary.pk
        if fact in wanted and (not ours or wanted[fact] == from_tree):
            del wanted[fact]
        elif ours and (fact in wanted or from_tree or _is_restated(fact, items)):
            stale.append(pk)
            edition.updated.update(_subjects(fact))
    delete_rows(Relation, "id", stale)
    insert_rows(
        Relation,
        ("term_id", "code", "other_id", "from_tree", "edition_of_id"),
        ((*fact, from_tree, edition.vocabulary.pk) for fact, from_tree in wanted.items()),
    )
    edition.updated.update(term for fact in wanted for term in _subjects(fact))


def _subjects(fact: Fact) -> tuple[int, ...]:
    term, code, other = fact
    return (term, other) if code == UseCode.RELATED else (term,)


def _is_restated(fact: Fact, items: dict[int, Item]) -> bool:
    """Whether the edition would have given the fact, if it still held."""
    return any(items[t].states(_ASPECTS[fact[1]]) for t in _subjects(fact) if t in items)


def _target(edition: Edition, item: Item, reference: Reference, found: Found) -> int | None:
    terms = found[reference]
    if len(terms) == 1 and terms[0] != item.term_id:
        return terms[0]
    if terms:
        cause = "is the term itself" if len(terms) == 1 else "names several terms"
        edition.warn(item, _left_out(item, reference, cause))
    return None


def _left_out(item: Item, reference: Reference, cause: str) -> str:
    name = reference.label or reference.identifier
    return f"a relation of {item.concept.label!r} was left out: {name!r} {cause}"


def _report_unknown(edition: Edition, found: Found) -> None:
    """A part of a larger thesaurus points outside itself thousands of times."""
    unknown = [
        (item, reference)
        for item in edition.items
        for reference in item.references()
        if not found[reference]
    ]
    for item, reference in unknown[:_NAMED_UNKNOWN]:
        edition.warn(item, _left_out(item, reference, "is no known term"))
    if rest := unknown[_NAMED_UNKNOWN:]:
        terms = len({reference for _, reference in rest})
        text = f"{len(rest):,} more relations, to {terms:,} unknown terms, were left out"
        edition.summary.warnings.append(Remark("", "", text))


def _store_successors(edition: Edition, found: Found) -> None:
    replaced = Term.objects.filter(successor__isnull=False)
    stored = dict(replaced.values_list("id", "successor_id"))
    changed = []
    for item in edition.items:
        named = item.concept.successor if item.concept.retired else None
        successor = _target(edition, item, named, found) if named else None
        if item.states("retired") and successor != stored.get(item.term_id):
            changed.append((successor, item.term_id))
            edition.updated.add(item.term_id)
    update_rows(Term, ("successor_id",), changed)
