"""Registering substances, and polymers by their monomers.

After Schultz, "Polymer Nomenclature, Classification, and Retrieval in the Du Pont Central Report
Index" (1975).
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from django.db.models import Q, QuerySet

from common.errors import PostieError
from common.labels import fold, tidy
from thesaurus.changes import changing
from thesaurus.chemistry import families, formulas
from thesaurus.chemistry.variants import current_variants
from thesaurus.concepts import UseCode
from thesaurus.lookup import Lookup
from thesaurus.models import PolymerFamily, PolymerPart, PostOn, Relation, Substance, Synonym, Term
from thesaurus.models.terms import CHEMICALS_SECTION, LABEL_LENGTH

MOST_PARTS = 30


def set_substance(
    label: str | Term, registry_number: str | None = None, formula: str | None = None
) -> Substance:
    """Give a term a registry number or a formula. None leaves one as it is; "" takes it away."""
    with changing(hierarchy=False):
        substance, _ = Substance.objects.get_or_create(term=_term(label))
        if formula is not None:
            formula = formulas.hill_formula(formula)
            if formula != substance.formula and substance.parts.exists():
                raise PostieError("A polymer's formula is the sum of those of its monomers.")
            substance.formula = formula
        if registry_number is not None:
            _number(substance, registry_number)
        substance.save()
    return substance


def register_polymer(
    label: str, monomers: Sequence[str], classes: Sequence[str] = (), registry_number: str = ""
) -> Substance:
    """Make a term, or take the one of that label, and post it on the polymers of its monomers."""
    if not monomers:
        raise PostieError("A polymer needs at least one monomer.")
    if len(monomers) + len(classes) > MOST_PARTS:
        raise PostieError(f"A polymer may have {MOST_PARTS} monomers and class terms.")
    with changing():
        made_of, kinds = ([*dict.fromkeys(map(_term, labels))] for labels in (monomers, classes))
        if both := set(made_of) & set(kinds):
            raise PostieError(f"“{both.pop()}” cannot be both a monomer and a class term.")
        parts = {(term.pk, term in made_of) for term in (*made_of, *kinds)}
        _refuse_repeat(parts)
        polymer, _ = Substance.objects.get_or_create(term=_polymer_term(label, made_of, kinds))
        if polymer.parts.exists():
            raise PostieError(f"“{polymer}” is registered already, with other monomers or classes.")
        if registry_number:
            _number(polymer, registry_number)
            polymer.save()
        for term, is_monomer in parts:
            PolymerPart.objects.create(polymer=polymer, term_id=term, is_monomer=is_monomer)
        for kind in kinds:
            Relation.objects.get_or_create(term=polymer.term, code=UseCode.POST_ON, other=kind)
        families.follow_thesaurus()
    return Substance.objects.get(pk=polymer.pk)


def unregister(label: str | Term) -> None:
    """Take a term's number, formula, monomers and classes away.

    The term stays, and still posts on its class terms, which are true of it all the same.
    """
    with changing():
        substance = Substance.objects.filter(term=_term(label)).first()
        if substance is None:
            raise PostieError(f"“{label}” is not a registered substance.")
        parts = substance.parts.values("term")
        posted = PolymerFamily.objects.filter(of__in=parts).values("term")
        substance.term.relations.filter(other__in=posted, code=UseCode.POST_ON).delete()
        _number(substance, "")
        substance.delete()


def substances(text: str = "") -> QuerySet[Substance]:
    """All of them, or those with this in their name, or of this number or formula."""
    found = Substance.objects.select_related("term").prefetch_related("parts__term")
    if text := tidy(text):
        wanted = Q(term__key__contains=fold(text)) | Q(registry_number=text.upper())
        with suppress(PostieError):
            wanted |= Q(formula=formulas.hill_formula(text) or text)
        found = found.filter(wanted)
    return found.order_by("term__sort_key")


def polymers_of(label: str = "") -> QuerySet[Substance]:
    """All polymers, or those of a monomer, or of any monomer in a family."""
    parts = PolymerPart.objects.filter(is_monomer=True)
    if label:
        family = _term(label)
        parts = parts.filter(Q(term=family) | Q(term__in=family.posted_from.values("term")))
    return substances().filter(pk__in=parts.values("polymer"))


def family_term(label: str) -> Term | None:
    """The term "Polymers of …" for a monomer or a family, once it has had a polymer."""
    family = PolymerFamily.objects.filter(of=_term(label)).first()
    return family.term if family else None


def _term(label: str | Term) -> Term:
    if isinstance(label, Term):
        return label
    found = [match.term_id for match in Lookup().find(label) if not match.retired]
    found = found or list(current_variants().terms_for(label))
    if len(found) != 1:
        cause = "leads to several terms" if found else "is not in the thesaurus"
        raise PostieError(f"“{tidy(label)}” {cause}.")
    return Term.objects.get(pk=found[0])


def _polymer_term(label: str, monomers: list[Term], classes: list[Term]) -> Term:
    if not 0 < len(tidy(label)) <= LABEL_LENGTH:
        raise PostieError(f"A polymer's name has 1 to {LABEL_LENGTH} characters.")
    if not Lookup().find(label):
        vocabulary = monomers[0].vocabulary
        return Term.objects.create(
            label=label, vocabulary=vocabulary, section_id=CHEMICALS_SECTION, local=True
        )
    term = _term(label)
    if term in (*monomers, *classes) or families.is_family(term):
        raise PostieError(f"“{term}” cannot be a polymer of itself; give the polymer its own name.")
    if PostOn.objects.filter(term__in=monomers, target=term).exists():
        raise PostieError(f"A monomer posts on “{term}”; give the polymer its own name.")
    if PostOn.objects.filter(term__in=classes, target=term).exists():
        raise PostieError(f"A class term posts on “{term}”, so this would make a cycle.")
    return term


def _refuse_repeat(parts: Iterable[tuple[int, bool]]) -> None:
    wanted = set(parts)
    for other in substances().filter(parts__term=min(wanted)[0], term__retired=False):
        if {(part.term_id, part.is_monomer) for part in other.parts.all()} == wanted:
            raise PostieError(f"This combination is registered already, as “{other}”.")


def _number(substance: Substance, text: str) -> None:
    """The number is also a hidden variant, so that it is accepted wherever a term is."""
    number = formulas.registry_number(text)
    others = Substance.objects.exclude(pk=substance.pk).filter(registry_number=number)
    if number and (other := others.first()):
        raise PostieError(f"The registry number {number} belongs to “{other}”.")
    substance.term.synonyms.filter(label=substance.registry_number, local=True).delete()
    substance.registry_number = number
    if number:
        defaults = {"hidden": True, "local": True}
        Synonym.objects.get_or_create(term=substance.term, label=number, defaults=defaults)
