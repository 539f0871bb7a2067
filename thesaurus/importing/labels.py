"""Storing what a term is also known by: identifiers, synonyms and tree numbers."""

from common.database import among, delete_rows, insert_rows
from common.labels import fold, sort_key, tidy
from thesaurus.importing.edition import Edition
from thesaurus.models import Identifier, Synonym, TreeNumber
from thesaurus.models.terms import LABEL_LENGTH, LANGUAGE_LENGTH


def store_identifiers(edition: Edition) -> None:
    """Old identifiers stay, since old records still use them."""
    wanted = dict.fromkeys((i.term_id, v) for i in edition.items for v in i.concept.identifiers)
    stored = Identifier.objects.filter(term_id__in=among(_known(edition)))
    for pair in stored.values_list("term_id", "value"):
        wanted.pop(pair, None)
    insert_rows(Identifier, ("term_id", "value"), wanted)
    edition.updated.update(term for term, _ in wanted)


def store_tree_numbers(edition: Edition) -> None:
    wanted = dict.fromkeys((i.term_id, n) for i in edition.items for n in i.concept.tree_numbers)
    replaced = {item.term_id for item in edition.items if item.states("tree_numbers")}
    stored = TreeNumber.objects.filter(term_id__in=among(_known(edition)))
    stale = []
    for pk, term, number in stored.values_list("id", "term_id", "number"):
        if (term, number) in wanted:
            del wanted[term, number]
        elif term in replaced:
            stale.append(pk)
            edition.updated.add(term)
    delete_rows(TreeNumber, "id", stale)
    insert_rows(TreeNumber, ("term_id", "number"), wanted)
    edition.updated.update(term for term, _ in wanted)


def store_synonyms(edition: Edition) -> None:
    wanted = _variants(edition)
    items = {item.term_id: item for item in edition.items}
    stored = Synonym.objects.filter(term_id__in=among(_known(edition)))
    stale = []
    for pk, term, label, hidden, language, local in stored.values_list(
        "id", "term_id", "label", "hidden", "language", "local"
    ):
        stated = wanted.get((term, label))
        if stated and (local or (stated[0] == hidden and stated[1] in ("", language))):
            del wanted[term, label]
        elif stated or (not local and items[term].states("hidden" if hidden else "synonyms")):
            stale.append(pk)
            edition.updated.add(term)
    delete_rows(Synonym, "id", stale)
    insert_rows(
        Synonym,
        ("term_id", "label", "key", "sort_key", "hidden", "language", "local"),
        ((term, label, fold(label), sort_key(label), *v) for (term, label), v in wanted.items()),
    )
    edition.updated.update(term for term, _ in wanted)


def _known(edition: Edition) -> set[int]:
    return {item.term_id for item in edition.items} - edition.created


def _variants(edition: Edition) -> dict[tuple[int, str], tuple[bool, str, bool]]:
    """For each term and label: hidden, language, local."""
    wanted: dict[tuple[int, str], tuple[bool, str, bool]] = {}
    for item in edition.items:
        # A synonym lent to another vocabulary's term must outlive that one's next edition.
        lent = not (item.former_label or item.term_id in edition.created)
        for variant in item.concept.variants:
            label = tidy(variant.label)
            if len(label) > LABEL_LENGTH:
                edition.warn(item, f"a synonym over {LABEL_LENGTH} characters was left out")
            elif label and label != item.concept.label:
                facts = (variant.hidden, variant.language[:LANGUAGE_LENGTH], lent)
                wanted.setdefault((item.term_id, label), facts)
    if renamed := [item for item in edition.items if item.renamed]:
        # Profiles and records in people's files still use the old name.
        taken = {fold(label) for _, label in wanted}
        taken.update(fold(item.concept.label) for item in edition.items)
        for item in renamed:
            if fold(item.former_label) not in taken:
                wanted[item.term_id, item.former_label] = (True, "", True)
    return wanted
