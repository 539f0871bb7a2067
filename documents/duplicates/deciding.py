"""A librarian's word on which documents are one work. It outlasts later imports."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from django.utils import timezone

from common.database import among
from common.errors import PostieError
from common.models import User
from documents.duplicates.grouping import State, pairs_of, regroup, stored_works
from documents.duplicates.works import Pair, pair_of
from documents.models import Document, DocumentPair
from thesaurus.changes import library_lock


def join(documents: Sequence[Document], librarian: User | None = None) -> None:
    """Make one work of these documents and of the works that they are in."""
    ids = sorted({document.pk for document in documents})
    if len(ids) < 2:
        raise PostieError("Name two different documents to join.")
    with library_lock():
        members = {*ids, *stored_works(ids)}
        with_pmids = Document.objects.filter(pk__in=among(members)).exclude(pmid="")
        pmids = sorted(set(with_pmids.values_list("pmid", flat=True)))
        if len(pmids) > 1:
            raise PostieError(
                f"These have different PMIDs ({pmids[0]} and {pmids[1]}), so they are two works."
            )
        within = DocumentPair.objects.filter(first__in=among(members), second__in=among(members))
        within.filter(state=State.DIFFERENT).delete()
        _decide([pair_of(ids[0], pk) for pk in sorted(members - {ids[0]})], State.SAME, librarian)
        regroup(members)


def split(document: Document, librarian: User | None = None) -> None:
    """Take a document out of its work. The other records stay together."""
    with library_lock():
        rest = sorted(stored_works([document.pk]).keys() - {document.pk})
        if not rest:
            raise PostieError(f"Document {document.accession} is not grouped with any other.")
        pairs_of([document.pk]).filter(state=State.SAME).delete()
        _decide([pair_of(document.pk, pk) for pk in rest], State.DIFFERENT, librarian)
        _decide([(rest[0], pk) for pk in rest[1:]], State.SAME, librarian)
        regroup([document.pk, *rest])


def keep_apart(one: Document, other: Document, librarian: User | None = None) -> None:
    """Say that two documents, and so their works, are different."""
    if one.pk == other.pk:
        raise PostieError("Name two different documents to keep apart.")
    with library_lock():
        if other.pk in stored_works([one.pk]):
            split(other, librarian)
            return
        members = {one.pk, other.pk, *stored_works([one.pk, other.pk])}
        _decide([pair_of(one.pk, other.pk)], State.DIFFERENT, librarian)
        regroup(members)


def separate(documents: Sequence[Document], librarian: User | None = None) -> None:
    """One document leaves its work; several are each kept apart from the others."""
    with library_lock():
        if len(documents) == 1:
            split(documents[0], librarian)
        for one, other in combinations(documents, 2):
            keep_apart(one, other, librarian)


def _decide(pairs: Iterable[Pair], state: DocumentPair.State, librarian: User | None) -> None:
    decision = {"state": state, "decided_by": librarian, "decided_at": timezone.now()}
    for first, second in pairs:
        DocumentPair.objects.update_or_create(first_id=first, second_id=second, defaults=decision)
