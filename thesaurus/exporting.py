"""The stored thesaurus as concepts, for any writer."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q, QuerySet

from common.database import among, batched
from thesaurus.concepts import Concept, Reference, UseCode, Variant
from thesaurus.formats import FORMATS, write_thesaurus
from thesaurus.formats.skos.vocabulary import address_for
from thesaurus.models import Identifier, Relation, Section, Synonym, Term, TreeNumber
from thesaurus.vocabularies import find_vocabulary

_BATCH = 5000
_STANDARD_SECTIONS = range(1, 7)


def export_thesaurus(format: str, vocabulary: str = "") -> Iterator[str]:
    """With no vocabulary named, all of them."""
    terms = Term.objects.all()
    if vocabulary:
        terms = terms.filter(vocabulary=find_vocabulary(vocabulary))
    addresses = _addresses_of_namesakes() if format in FORMATS and FORMATS[format].is_skos else {}
    return write_thesaurus(concepts(terms, addresses), format)


def concepts(terms: QuerySet[Term], addresses: dict[int, str] | None = None) -> Iterator[Concept]:
    """`addresses`, by term id, stand in for identifiers."""
    sections = {
        section.number: str(section.number if section.number in _STANDARD_SECTIONS else section)
        for section in Section.objects.all()
    }
    for ids in batched(list(terms.order_by("sort_key", "id").values_list("id", flat=True)), _BATCH):
        found = _concepts(ids, sections, addresses or {})
        yield from (found[pk] for pk in ids if pk in found)


def _addresses_of_namesakes() -> dict[int, str]:
    """The oldest keeps the plain address, so that a new term changes no other's."""
    older = Term.objects.filter(key=OuterRef("key"), label=OuterRef("label"), pk__lt=OuterRef("pk"))
    later = Term.objects.filter(Exists(older), identifiers=None).values_list("id", "label")
    return {pk: f"{address_for(label)}#{pk}" for pk, label in later}


def _concepts(
    ids: list[int], sections: dict[int, str], addresses: dict[int, str]
) -> dict[int, Concept]:
    terms = list(Term.objects.filter(pk__in=among(ids)).defer("key", "sort_key"))
    touching = Q(term_id__in=among(ids)) | Q(other_id__in=among(ids), code=UseCode.RELATED)
    relations = list(Relation.objects.filter(touching).values_list("term_id", "code", "other_id"))
    named = {*ids, *(term.successor_id for term in terms if term.successor_id)}
    named.update(pk for term, _, other in relations for pk in (term, other))
    identifiers: dict[int, list[str]] = defaultdict(list)
    known = Identifier.objects.filter(term_id__in=among(named)).order_by("id")
    for pk, value in known.values_list("term_id", "value"):
        identifiers[pk].append(value)
    identifiers.update((pk, [addresses[pk]]) for pk in named if pk in addresses)
    references = {
        pk: Reference(label, next(iter(identifiers[pk]), ""))
        for pk, label in Term.objects.filter(pk__in=among(named)).values_list("id", "label")
    }
    found = {
        term.pk: Concept(
            term.label,
            identifiers=identifiers[term.pk],
            section=sections[term.section_id],
            trade_name=term.trade_name,
            scope_note=term.scope_note,
            mappings=[(kind, address) for kind, address in term.mappings],
            retired=term.retired,
            successor=references.get(term.successor_id or 0),
        )
        for term in terms
    }
    for term, code, other in relations:
        ends = [(term, other), (other, term)] if code == UseCode.RELATED else [(term, other)]
        for subject, target in ends:
            if subject in found:
                found[subject].relations.append((UseCode(code), references[target]))
    synonyms = Synonym.objects.filter(term_id__in=among(found)).order_by("sort_key")
    for pk, *variant in synonyms.values_list("term_id", "label", "hidden", "language"):
        found[pk].variants.append(Variant._make(variant))
    numbers = TreeNumber.objects.filter(term_id__in=among(found))
    for pk, number in sorted(numbers.values_list("term_id", "number")):
        found[pk].tree_numbers.append(number)
    for concept in found.values():
        concept.relations.sort()
    return found
