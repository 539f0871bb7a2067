"""The terms "Polymers of …", kept in step with the monomers and with what they post on.

A polymer posts on these and not on its monomers, so a search for a monomer finds the monomer as
such. They are ordinary terms, so searches, profiles and reports need know nothing of polymers.
"""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Q

from common.database import among
from common.labels import fold
from thesaurus.chemistry.formulas import sum_of
from thesaurus.concepts import UPWARD, UseCode
from thesaurus.models import PolymerFamily, PolymerPart, PostOn, Relation, Substance, Term
from thesaurus.models.chemistry import FORMULA_LENGTH
from thesaurus.models.terms import CHEMICALS_SECTION, LABEL_LENGTH

_NOTE = "Kept by the register of polymers: each polymer of such a monomer posts on this term."


def family_label(label: str) -> str:
    return f"Polymers of {label}"[:LABEL_LENGTH]


def is_family(term: Term) -> bool:
    return PolymerFamily.objects.filter(term=term).exists()


def follow_thesaurus() -> bool:
    """Bring it all up to date, under the library's lock. True if a term or relation changed."""
    _follow_successors()
    monomers: dict[int, list[int]] = defaultdict(list)
    parts = PolymerPart.objects.filter(is_monomer=True, polymer__term__retired=False)
    for polymer, monomer in parts.values_list("polymer", "term"):
        monomers[polymer].append(monomer)
    _add_formulas_up(monomers)
    used = {monomer for each in monomers.values() for monomer in each}
    above = PostOn.objects.filter(term__in=among(used))
    pairs = list(
        above.exclude(target__in=PolymerFamily.objects.values("term")).values_list("term", "target")
    )
    renamed, family = _families(used.union(target for _, target in pairs))
    known = among(family)
    direct = Relation.objects.filter(term__in=known, other__in=known, code=UseCode.POST_ON)
    printed = set(direct.values_list("term", "other"))
    pairs += direct.filter(from_tree=False).values_list("term", "other")
    # The family of a term that was merged away goes on serving the profiles that name it.
    merged = Term.objects.filter(pk__in=among(family), successor__in=among(family))
    pairs += merged.values_list("successor", "pk")
    wanted = {
        (polymer, UseCode.POST_ON, family[monomer])
        for polymer, each in monomers.items()
        for monomer in each
    }
    # Straight to each broader family: with tree numbers, posting is not transitive.
    for term, target in pairs:
        code = UseCode.POST_ON if (term, target) in printed else UseCode.GHOST_POST_ON
        wanted.add((family[term], code, family[target]))
    return _relate(wanted, monomers, family.values()) or renamed


def _follow_successors() -> None:
    for old in Substance.objects.filter(term__retired=True, term__successor__isnull=False):
        successor = old.term.successor_id
        if successor and not Substance.objects.filter(term=successor).exists():
            number, old.registry_number = old.registry_number, ""
            old.save()
            new = Substance.objects.create(
                term_id=successor, registry_number=number, formula=old.formula
            )
            old.parts.update(polymer=new)
            old.delete()
    for part in PolymerPart.objects.filter(term__retired=True, term__successor__isnull=False):
        part.delete()
        if (successor := part.term.successor_id) and successor != part.polymer_id:
            PolymerPart.objects.get_or_create(
                polymer=part.polymer, term_id=successor, defaults={"is_monomer": part.is_monomer}
            )


def _add_formulas_up(monomers: dict[int, list[int]]) -> None:
    named = {*monomers, *(monomer for each in monomers.values() for monomer in each)}
    stored = dict(Substance.objects.filter(pk__in=among(named)).values_list("pk", "formula"))

    def formula(term: int, above: frozenset[int]) -> str:
        if term not in monomers:
            return stored.get(term, "")
        # A treated polymer is made from another polymer, and merges can close a loop.
        parts = [formula(m, above | {term}) if m not in above else "" for m in monomers[term]]
        return sum_of(parts)[:FORMULA_LENGTH] if all(parts) else ""

    for polymer in monomers:
        if (total := formula(polymer, frozenset())) != stored[polymer]:
            Substance.objects.filter(pk=polymer).update(formula=total)


def _families(needed: set[int]) -> tuple[bool, dict[int, int]]:
    """Whether any had to be made or renamed, and the family of each term that has one."""
    families = {row.of_id: row for row in PolymerFamily.objects.select_related("term", "of")}
    changed = False
    for term in Term.objects.filter(pk__in=among(needed - set(families))).order_by("pk"):
        label = family_label(term.label)
        free = Term.objects.filter(key=fold(label), retired=False)
        found = free.exclude(pk__in=PolymerFamily.objects.values("term")).first()
        found = found or Term.objects.create(
            label=label,
            vocabulary_id=term.vocabulary_id,
            section_id=CHEMICALS_SECTION,
            scope_note=_NOTE,
            local=True,
        )
        families[term.pk] = PolymerFamily.objects.create(term=found, of=term)
        changed = True
    for row in families.values():
        if row.term.local and row.term.label != (label := family_label(row.of.label)):
            row.term.label = label
            row.term.save()
            changed = True
    return changed, {term: row.term_id for term, row in families.items()}


def _relate(
    wanted: set[tuple[int, UseCode, int]], polymers: Iterable[int], families: Iterable[int]
) -> bool:
    ours = among(families)
    stored = Relation.objects.filter(
        Q(term__in=among(polymers)) | Q(term__in=ours), code__in=UPWARD, other__in=ours
    )
    stale: list[int] = []
    for pk, term, code, other, owner in stored.values_list(
        "pk", "term", "code", "other", "edition_of"
    ):
        if (fact := (term, UseCode(code), other)) in wanted:
            wanted.remove(fact)
        elif owner is None:
            stale.append(pk)
    Relation.objects.filter(pk__in=among(stale)).delete()
    Relation.objects.bulk_create(
        Relation(term_id=term, code=code, other_id=other) for term, code, other in sorted(wanted)
    )
    return bool(stale or wanted)
