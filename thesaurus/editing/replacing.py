"""The steps of merging and retiring, which a new edition takes too.

The term's row stays, so its old address, label and identifiers lead to its successor.
The caller ends with `follow_numbers`.
"""

from django.db.models import Q

from thesaurus.concepts import UPWARD, UseCode
from thesaurus.editing.recording import Draft
from thesaurus.hierarchy import prefixes
from thesaurus.models import PostOn, Relation, Synonym, Term
from thesaurus.models.relations import as_stored


def absorb(term: Term, into: Term) -> None:
    """Give the term's label, synonyms, control codes and relations to the other."""
    _absorb_labels(term, into)
    _absorb_rules(term, into)
    into.scope_note = into.scope_note or term.scope_note
    into.mappings += [pair for pair in term.mappings if pair not in into.mappings]
    into.save(update_fields=["scope_note", "mappings"])
    by_number = term.vocabulary_id == into.vocabulary_id
    if by_number:
        _absorb_numbers(term, into)
    term.tree_numbers.all().delete()
    below = set(PostOn.objects.filter(target=into).values_list("term", flat=True))
    relations = Relation.objects.filter(Q(term=term) | Q(other=term))
    for relation in relations.exclude(from_tree=True) if by_number else relations:
        ends = (relation.term_id, relation.other_id)
        first, second = (into.pk if pk == term.pk else pk for pk in ends)
        # What lay between the two stays below the term that is kept.
        between = relation.code in UPWARD and first == into.pk and second in below
        if first != second and not between:
            relate_once(first, relation.code, second)
    relations.delete()


def leave_hierarchy(term: Term, *, keep_broader: bool) -> None:
    """Its narrower terms move up. With `keep_broader` its own documents still post upward."""
    upward = list(term.relations.filter(code__in=UPWARD))
    for child in term.inverse_relations.filter(code__in=UPWARD):
        for parent in upward:
            # Tree numbers close the gap by themselves.
            if not (child.from_tree and parent.from_tree) and child.term_id != parent.other_id:
                relate_once(child.term_id, max(child.code, parent.code), parent.other_id)
    term.tree_numbers.all().delete()
    term.inverse_relations.all().delete()
    term.relations.exclude(code__in=UPWARD if keep_broader else ()).delete()
    term.relations.update(from_tree=False)


def mark_retired(draft: Draft, term: Term, successor: Term | None, news: str) -> None:
    term.retired, term.successor = True, successor
    term.save(update_fields=["retired", "successor"])
    draft.trace.news[term.pk] = news
    if successor:
        term.predecessors.update(successor=successor)
        draft.trace.successors[term.pk] = successor.pk


def retirement(term: Term, successor: Term | None) -> str:
    if successor:
        return f"“{term}” is retired, and “{successor}” takes its place."
    return f"“{term}” is retired: no new document will be indexed with it."


def relate_once(term: int, code: int, other: int) -> None:
    """As a librarian's relation. A printed post-on takes the place of a ghost."""
    term, code, other = as_stored(term, code, other)
    between = Relation.objects.filter(term=term, other=other)
    if code == UseCode.POST_ON:
        between.filter(code=UseCode.GHOST_POST_ON).delete()
    elif code == UseCode.GHOST_POST_ON and between.filter(code=UseCode.POST_ON).exists():
        return
    Relation.objects.get_or_create(term_id=term, code=code, other_id=other)


def _absorb_labels(term: Term, into: Term) -> None:
    taken = {into.key, *into.synonyms.values_list("key", flat=True)}
    if term.key not in taken:
        Synonym.objects.create(term=into, label=term.label, local=True)
    term.synonyms.filter(key__in={term.key, *taken}).delete()
    term.synonyms.update(term=into, local=True)


def _absorb_rules(term: Term, into: Term) -> None:
    """Where both have a rule for one thing, that of the term that stays holds."""
    taken = set(into.rules.values_list("kind", "key"))
    for rule in term.rules.all():
        if (rule.kind, rule.key) in taken:
            rule.delete()
    term.rules.update(term=into)


def _absorb_numbers(term: Term, into: Term) -> None:
    own = set(into.tree_numbers.values_list("number", flat=True))
    for place in term.tree_numbers.all():
        if own.isdisjoint([place.number, *prefixes(place.number)]):
            place.term = into
            place.save()
