"""From the entries of a block's links to all that they post, in a few array operations."""

from array import array
from collections.abc import Mapping, Sequence
from itertools import chain, pairwise

import numpy as np

from common.arrays import Ints, ranges
from documents.postings.links import BLOCK_BITS
from documents.postings.reading import ANY_ROLE

TermRole = tuple[int, int]
Posted = dict[TermRole, Sequence[int]]
"""The links of each term and role, in order."""


def expanded(
    entries: Sequence[tuple[int, int, int]], targets: Mapping[int, Sequence[int]]
) -> tuple[Posted, Posted]:
    """All the postings of (link, term, role), and those on the indexer's very terms."""
    if not entries:
        return {}, {}
    table = np.fromiter(chain.from_iterable(entries), np.int64).reshape(-1, 3)
    table = np.concatenate([table, table[table[:, 2] != ANY_ROLE] * [1, 1, 0]])
    links, terms, roles = table.T
    used, term_places = np.unique(terms, return_inverse=True)
    lists = [targets[term] for term in used.tolist()]
    lengths = np.fromiter(map(len, lists), np.int64)
    above, places = np.unique(
        np.fromiter(chain.from_iterable(lists), np.int64), return_inverse=True
    )
    counts = lengths[term_places]
    posted = places[ranges((lengths.cumsum() - lengths)[term_places], counts)]
    return (
        _grouped(above, posted, np.repeat(roles, counts), np.repeat(links, counts)),
        _grouped(used, term_places, roles, links),
    )


def _grouped(terms: Ints, places: Ints, roles: Ints, links: Ints) -> Posted:
    """One sort of numbers that hold the term's place, the role and the link's offset."""
    width, first = int(roles.max()) + 1, links.min()
    numbers = np.sort((places * width + roles) << BLOCK_BITS | links - first)
    numbers = numbers[np.diff(numbers, prepend=-1) > 0]
    keys, offsets = numbers >> BLOCK_BITS, numbers & (1 << BLOCK_BITS) - 1
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    term_places, role_ids = np.divmod(keys[starts], width)
    # A bitmap reads this kind of array without unpacking it.
    listed = array("I", (offsets + first).astype(np.uint32).tobytes())
    parts = [listed[start:stop] for start, stop in pairwise([*starts.tolist(), len(listed)])]
    named = zip(terms[term_places].tolist(), role_ids.tolist(), strict=True)
    return dict(zip(named, parts, strict=True))
