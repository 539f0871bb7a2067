"""From the name that a relation gives to the term that it means."""

from collections import defaultdict

from common.labels import fold, tidy
from thesaurus.concepts import Reference
from thesaurus.importing.edition import Edition
from thesaurus.importing.terms import create_implied_terms
from thesaurus.lookup import Lookup
from thesaurus.models import Term
from thesaurus.models.terms import LABEL_LENGTH


def resolve_references(edition: Edition) -> dict[Reference, list[int]]:
    """The edition's own terms come first, then the library's. A new label becomes a term."""
    references = dict.fromkeys(
        reference for item in edition.items for reference in item.references()
    )
    if not references:
        return {}
    by_identifier = {v: [i.term_id] for i in edition.items for v in i.concept.identifiers}
    by_label: dict[str, list[int]] = defaultdict(list)
    by_key: dict[str, list[int]] = defaultdict(list)
    own = Term.objects.filter(vocabulary=edition.vocabulary)
    for pk, label, key in own.values_list("id", "label", "key"):
        by_label[label].append(pk)
        by_key[key].append(pk)
    found = {
        reference: by_identifier.get(reference.identifier)
        or by_label.get(tidy(reference.label))
        or by_key.get(fold(reference.label))
        or by_identifier.get(reference.label)
        or []
        for reference in references
    }
    strangers = [reference for reference, terms in found.items() if not terms]
    lookup = Lookup()
    lookup.prefetch(strangers)
    new: dict[str, list[Reference]] = defaultdict(list)
    for reference in strangers:
        found[reference] = [match.term_id for match in lookup.find(*reference)]
        if not found[reference] and 0 < len(tidy(reference.label)) <= LABEL_LENGTH:
            new[fold(reference.label)].append(reference)
    labels = [tidy(spellings[0].label) for spellings in new.values()]
    for pk, spellings in zip(create_implied_terms(edition, labels), new.values(), strict=True):
        found.update((reference, [pk]) for reference in spellings)
    return found
