"""The postings that were searched lately. A common term is 130 KB a million documents."""

import threading
from collections.abc import Iterable

from cachetools import LRUCache
from pyroaring import BitMap

from documents.postings.reading import Key, postings

_MOST_BYTES = 64_000_000
_BYTES_OF_AN_EMPTY_ONE = 500


class RecentPostings:
    """The bitmaps are shared between searches, so never change one."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: LRUCache[Key, BitMap] = LRUCache(_MOST_BYTES, _size)

    def of(self, keys: Iterable[Key]) -> dict[Key, BitMap]:
        wanted = set(keys)
        with self._lock:
            found = {key: self._kept[key] for key in wanted if key in self._kept}
        fresh = postings(wanted - found.keys())
        with self._lock:
            self._kept.update(fresh)
        return found | fresh


def _size(links: BitMap) -> int:
    return min(links.__sizeof__() + _BYTES_OF_AN_EMPTY_ONE, _MOST_BYTES)
