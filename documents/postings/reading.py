"""Reading bitmaps of links."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pyroaring import BitMap

from common.database import among, fetch, joined_by_spaces
from common.models import User
from documents.models import Document, Fact, Posting
from documents.postings.facts import FactKind, fact_value

ANY_ROLE = 0


class Key(NamedTuple):
    term_id: int
    role_id: int = ANY_ROLE
    direct: bool = False
    """Only where the indexer used this very term."""


def load(stored: bytes | memoryview) -> BitMap:
    return BitMap.deserialize(bytes(stored)) if stored else BitMap()


def union(bitmaps: Iterable[BitMap]) -> BitMap:
    return BitMap.union(BitMap(), *bitmaps)


def postings(keys: Iterable[Key]) -> dict[Key, BitMap]:
    """The links posted on each key, in one query per role."""
    blocks: dict[Key, list[BitMap]] = {key: [] for key in keys}
    groups: dict[tuple[int, bool], list[int]] = defaultdict(list)
    for term, role, direct in blocks:
        groups[role, direct].append(term)
    for (role, direct), terms in groups.items():
        listed = among(terms)
        rows = fetch(
            f"SELECT term_id, {'direct' if direct else 'links'} FROM {Posting._meta.db_table} "
            f"WHERE term_id IN ({listed.sql}) AND role_id = %s",
            [*listed.params, role],
        )
        for term, stored in rows:
            blocks[Key(term, role, direct)].append(load(stored))
    return {key: union(parts) for key, parts in blocks.items()}


def fact(kind: FactKind, value: str = "") -> BitMap:
    """The links of the documents that have this fact."""
    rows = Fact.objects.filter(kind=kind, value=fact_value(value))
    return union(map(load, rows.values_list("links", flat=True)))


def facts(kind: FactKind, values: Iterable[str]) -> dict[str, BitMap]:
    """The same for many values, as `fact_value` gives them. One that nothing has is absent."""
    blocks: dict[str, list[BitMap]] = defaultdict(list)
    rows = Fact.objects.filter(kind=kind, value__in=among(set(values)))
    for value, stored in rows.values_list("value", "links"):
        blocks[value].append(load(stored))
    return {value: union(parts) for value, parts in blocks.items()}


def all_links() -> BitMap:
    return fact(FactKind.ALL)


def hidden_from(user: User | None) -> BitMap:
    """Ids of the restricted documents that the user may not see. None, a command, sees all."""
    if user is None or user.is_librarian:
        return BitMap()
    named, members = Document.groups.through._meta.db_table, User.groups.through._meta.db_table
    ((ids,),) = fetch(
        f"""SELECT {joined_by_spaces("d.id")} FROM {Document._meta.db_table} d
        WHERE d.restricted AND NOT EXISTS (
            SELECT 1 FROM {named} n JOIN {members} m ON m.group_id = n.group_id
            WHERE n.document_id = d.id AND m.user_id = %s)""",
        [user.pk],
    )
    return BitMap(map(int, (ids or "").split()))
