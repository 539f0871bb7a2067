"""The entries of a few documents, read by index whatever the planner believes.

PostgreSQL has no statistics just after a first import, and would read whole tables for these.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from common.database import among, fetch, on_postgresql
from documents.models import Entry
from thesaurus.models import PostOn

_ENTRIES = f"""
    SELECT document_id, link, term_id, role_id FROM {Entry._meta.db_table}
    WHERE term_id IS NOT NULL AND document_id
"""


def entries_of(documents: Iterable[int]) -> list[tuple[int, str, int, int | None]]:
    """Document, link, term and role of each valid entry."""
    return fetch(*_entries(documents))


def entries_posting_on(
    documents: Iterable[int], targets: set[int]
) -> list[tuple[int, str, int, int | None, int, bool]]:
    """The same with target and ghost, for each target that an entry's term is or posts on."""
    (entries, ids), wanted = _entries(documents), among(targets)
    # Adding 0 keeps the planner off the index by target, where one may have thousands of rows.
    above = f"SELECT * FROM {PostOn._meta.db_table} WHERE term_id = e.term_id"
    joined = (
        f"e, LATERAL ({above} OFFSET 0) p WHERE"
        if on_postgresql()
        else f"e CROSS JOIN {PostOn._meta.db_table} p WHERE p.term_id = e.term_id AND"
    )
    return fetch(
        f"""WITH e AS ({entries})
        SELECT e.*, e.term_id, FALSE FROM e WHERE e.term_id IN ({wanted.sql})
        UNION ALL
        SELECT e.*, p.target_id, p.ghost FROM {joined} p.target_id + 0 IN ({wanted.sql})""",
        [*ids, *wanted.params, *wanted.params],
    )


def _entries(documents: Iterable[int]) -> tuple[str, Sequence[Any]]:
    # No document has the id 0, and an empty list would have no type.
    listed = among([*documents] or [0])
    if not on_postgresql():
        return f"{_ENTRIES} IN ({listed.sql})", listed.params
    lateral = f"LATERAL ({_ENTRIES} = v.id OFFSET 0) r"
    return f"SELECT r.* FROM ({listed.sql}) v(id), {lateral}", listed.params
