"""Posting and unposting whole documents, in the transaction that stores their entries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pyroaring import BitMap

from common import revisions
from common.database import among, delete_rows, fetch, insert_rows, update_rows
from documents.filed import Filed
from documents.models import Fact, Posting
from documents.postings.facts import facts_of
from documents.postings.links import BLOCK_BITS, link_id
from documents.postings.reading import ANY_ROLE, load
from thesaurus.closure import posted_on

Links = list[tuple[int, str, Filed]]
"""Each with its id, its letter and its document."""


def dump(links: BitMap) -> bytes:
    if len(links) > 64:
        links.run_optimize()
    return links.serialize() if links else b""


def repost(before: Sequence[Filed], after: Sequence[Filed]) -> None:
    """Take out all that the first documents posted, and put in what the second do."""
    old, new = _by_block(before), _by_block(after)
    if before or after:
        revisions.bump(revisions.POSTINGS)
    for block in sorted({*old, *new}):
        leaving = BitMap(link for link, _, _ in old[block])
        _write_postings(block, leaving, _entries(old[block]), _entries(new[block]))
        _write_facts(block, leaving, _facts(old[block]), _facts(new[block]))


def _by_block(documents: Iterable[Filed]) -> dict[int, Links]:
    blocks: dict[int, Links] = defaultdict(list)
    for document in documents:
        if not document.withdrawn:
            for slot, letter in enumerate(document.links()):
                link = link_id(document.id, slot)
                blocks[link >> BLOCK_BITS].append((link, letter, document))
    return blocks


def _entries(links: Links) -> list[tuple[int, int, int]]:
    return [
        (link, entry.term_id, entry.role_id or ANY_ROLE)
        for link, letter, document in links
        for entry in document.entries
        if entry.term_id and entry.link == letter
    ]


def _facts(links: Links) -> dict[tuple[str, str], list[int]]:
    found: dict[tuple[str, str], list[int]] = defaultdict(list)
    for link, _, document in links:
        for fact in facts_of(document.record):
            found[fact].append(link)
    return found


def _write_postings(
    block: int, leaving: BitMap, old: list[tuple[int, int, int]], new: list[tuple[int, int, int]]
) -> None:
    # Here, since it brings numpy, which most commands can start without.
    from documents.postings.expanding import expanded

    targets = posted_on({term for _, term, _ in (*old, *new)})
    (taken, taken_direct), (added, added_direct) = expanded(old, targets), expanded(new, targets)
    terms = among({target for listed in targets.values() for target in listed})
    changed, emptied = [], []
    for pk, term, role, links, direct in fetch(
        f"SELECT id, term_id, role_id, links, direct FROM {Posting._meta.db_table} "
        f"WHERE term_id IN ({terms.sql}) AND block = %s",
        [*terms.params, block],
    ):
        key = (term, role)
        if key not in added and key not in taken:
            continue
        if key in added_direct or key in taken_direct:
            direct = _merged(direct, leaving, added_direct.get(key))
        if links := _merged(links, leaving, added.pop(key, None)):
            changed.append((links, direct, pk))
        else:
            emptied.append(pk)
    delete_rows(Posting, "id", emptied)
    update_rows(Posting, ("links", "direct"), changed)
    rows = (
        (*key, block, _merged(b"", leaving, links), _merged(b"", leaving, added_direct.get(key)))
        for key, links in added.items()
    )
    insert_rows(Posting, ("term_id", "role_id", "block", "links", "direct"), rows)


def _write_facts(
    block: int,
    leaving: BitMap,
    old: dict[tuple[str, str], list[int]],
    new: dict[tuple[str, str], list[int]],
) -> None:
    touched = {*old, *new}
    rows = Fact.objects.filter(
        kind__in={kind for kind, _ in touched},
        value__in=among({value for _, value in touched}),
        block=block,
    )
    merged = {
        pk: _merged(stored, leaving, new.pop((kind, value), None))
        for pk, kind, value, stored in rows.values_list("id", "kind", "value", "links")
    }
    delete_rows(Fact, "id", [pk for pk, links in merged.items() if not links])
    update_rows(Fact, ("links",), [(links, pk) for pk, links in merged.items() if links])
    added = [(*fact, block, _merged(b"", leaving, links)) for fact, links in new.items()]
    insert_rows(Fact, ("kind", "value", "block", "links"), added)


def _merged(stored: bytes | memoryview, leaving: BitMap, coming: Sequence[int] | None) -> bytes:
    if not stored:
        return dump(BitMap(coming, optimize=False)) if coming else b""
    links = load(stored)
    if leaving:
        links -= leaving
    if coming:
        links.update(coming)
    return dump(links)
