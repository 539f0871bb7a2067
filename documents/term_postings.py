"""How much is posted on a term, in all and role by role."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pyroaring import BitMap

from common.models import User
from documents.models import Document, Posting, Role
from documents.postings.links import documents_of
from documents.postings.reading import ANY_ROLE, Key, hidden_from, load, postings


class Posted(NamedTuple):
    role: str
    """Its code; empty for any role."""
    meaning: str
    documents: int
    direct: int
    """Of those, the ones where the indexer used this very term."""


def document_counts(term_ids: Iterable[int], user: User | None) -> dict[int, int]:
    """How many documents that the user may see are posted on each term."""
    return counts_without(term_ids, hidden_from(user))


def counts_without(term_ids: Iterable[int], hidden: BitMap) -> dict[int, int]:
    return {
        key.term_id: documents_of(links).difference_cardinality(hidden)
        for key, links in postings(map(Key, term_ids)).items()
    }


def postings_by_role(term_id: int, user: User | None) -> list[Posted]:
    """Any role first, then the commonest. Only documents that the user may see are counted."""
    hidden = hidden_from(user)
    posted: dict[int, BitMap] = defaultdict(BitMap)
    direct: dict[int, BitMap] = defaultdict(BitMap)
    rows = Posting.objects.filter(term_id=term_id).values_list("role_id", "links", "direct")
    for role, links, used in rows:
        posted[role] |= load(links)
        direct[role] |= load(used)

    def counted(role: int, code: str, meaning: str) -> Posted:
        sides = (posted[role], direct[role])
        return Posted(code, meaning, *(len(documents_of(links) - hidden) for links in sides))

    roles = [counted(*row) for row in Role.objects.values_list("pk", "code", "meaning")]
    by_count = sorted((row for row in roles if row.documents), key=lambda row: -row.documents)
    return [counted(ANY_ROLE, "", ""), *by_count]


def latest_on(term_id: int, user: User | None, most: int) -> list[Document]:
    """The last to arrive of the documents on the term or a narrower one."""
    visible = documents_of(postings([Key(term_id)])[Key(term_id)]) - hidden_from(user)
    last = [visible[place] for place in range(max(len(visible) - most, 0), len(visible))]
    return list(Document.objects.filter(pk__in=last).defer("abstract").order_by("-pk"))
