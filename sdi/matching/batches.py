"""A batch of documents, with all that is needed to match it without another query."""

import time
from functools import lru_cache

import numpy as np

from common.revisions import POSTINGS, THESAURUS, Cached
from documents.text.index import WORDS
from sdi.matching.kernel import Links
from sdi.matching.loaded_links import load_links
from sdi.matching.loaded_profiles import LoadedProfiles
from sdi.matching.reasons import Explainer


class Batch:
    def __init__(self, documents: tuple[int, ...], profiles: LoadedProfiles) -> None:
        loaded = load_links(list(documents), profiles)
        self.letters = np.array(loaded.letters, dtype=object)
        started = time.perf_counter()
        self.links = Links(loaded.starts, loaded.columns, loaded.documents)
        self.kernel_seconds = time.perf_counter() - started
        """The kernel's share of the loading, until a summary has counted it."""
        self.explainer = Explainer(profiles, self.links)


last_batch = Cached(lambda: lru_cache(maxsize=1)(Batch), POSTINGS, THESAURUS, WORDS)
"""For a worker that takes several ranges of profiles for the same documents."""
