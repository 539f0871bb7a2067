"""Finding and adding vocabularies, and the order that settles a shared label."""

from collections.abc import Sequence

from django.db.models import Count, Max, QuerySet

from common.errors import PostieError
from common.labels import find_named, tidy
from thesaurus.changes import library_lock, settle
from thesaurus.models import Term, Vocabulary
from thesaurus.models.terms import NAME_LENGTH
from thesaurus.trace import Trace

DEFAULT_VOCABULARY = "main"


def vocabularies() -> QuerySet[Vocabulary]:
    return Vocabulary.objects.annotate(size=Count("terms")).order_by("precedence", "pk")


def find_vocabulary(name: str) -> Vocabulary:
    if found := find_named(Vocabulary.objects.all(), name):
        return found
    names = ", ".join(Vocabulary.objects.values_list("name", flat=True)) or "none yet"
    raise PostieError(f"There is no vocabulary {name!r}. The library has: {names}.")


def find_or_add_vocabulary(name: str) -> Vocabulary:
    """A new one comes last in the order."""
    name = tidy(name) or DEFAULT_VOCABULARY
    if len(name) > NAME_LENGTH:
        raise PostieError(f"A vocabulary's name can have at most {NAME_LENGTH} characters.")
    last = Vocabulary.objects.aggregate(last=Max("precedence"))["last"] or 0
    known = find_named(Vocabulary.objects.all(), name)
    return known or Vocabulary.objects.create(name=name, precedence=last + 1)


def vocabulary_for_new_terms(name: str, broader: Sequence[Term]) -> Vocabulary:
    if tidy(name):
        return find_or_add_vocabulary(name)
    usual = broader[0].vocabulary if broader else Vocabulary.objects.first()
    return usual or find_or_add_vocabulary("")


def order_vocabularies(names: Sequence[str]) -> None:
    """Those named come first, in this order. Entries keep the terms that they have."""
    with library_lock():
        named = [find_vocabulary(tidy(name)) for name in names]
        for place, vocabulary in enumerate(dict.fromkeys([*named, *Vocabulary.objects.all()]), 1):
            Vocabulary.objects.filter(pk=vocabulary.pk).update(precedence=place)
        settle(hierarchy=False, trace=Trace())


def raise_vocabulary(name: str) -> None:
    """One place up."""
    with library_lock():
        names = list(Vocabulary.objects.values_list("name", flat=True))
        place = names.index(name := find_vocabulary(name).name)
        order_vocabularies([*names[: max(place - 1, 0)], name])
