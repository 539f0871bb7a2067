"""A batch of documents as the kernel's links, worked out from their entries."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from common.arrays import Ints, ranges
from common.database import among
from documents.models import Entry
from documents.records import DEFAULT_LINK
from sdi.matching.free_lines import documents_with
from sdi.matching.loaded_profiles import LoadedProfiles, term_key
from thesaurus.closure import posted_on


@dataclass(frozen=True)
class LoadedLinks:
    documents: Ints
    letters: list[str]
    starts: Ints
    columns: Ints


def load_links(documents: list[int], profiles: LoadedProfiles) -> LoadedLinks:
    rows = Entry.objects.filter(document_id__in=among(documents))
    entries = list(rows.values_list("document_id", "link", "term_id", "role_id"))
    named = {entry[:2] for entry in entries}
    bare = set(documents).difference(document for document, _ in named)
    links = sorted([*named, *((document, DEFAULT_LINK) for document in bare)])
    column = {link: n for n, link in enumerate(links)}
    owners = np.array([document for document, _ in links], np.int64)
    posted = [(column[e[:2]], e[2], e[3] or 0) for e in entries if e[2]]
    pairs = [_term_pairs(np.array(posted, np.int64).reshape(-1, 3), profiles.term_keys, len(links))]
    found = documents_with(profiles.others, documents)
    for feature, subject in enumerate(profiles.others, len(profiles.term_keys)):
        if having := found.get(subject):
            pairs.append(feature * len(links) + np.flatnonzero(np.isin(owners, having.to_array())))
    features, columns = np.divmod(np.concatenate(pairs), len(links))
    count = len(profiles.term_keys) + len(profiles.others)
    starts = np.concatenate([[0], np.bincount(features, minlength=count).cumsum()])
    return LoadedLinks(owners, [letter for _, letter in links], starts, columns)


def _term_pairs(entries: Ints, keys: Ints, width: int) -> Ints:
    """`feature * width + column` for each posting that a profile asks for; sorted, each once."""
    if not len(entries) or not len(keys):
        return np.empty(0, np.int64)
    columns, terms, roles = entries.T
    in_role = roles > 0
    columns = np.concatenate([columns, columns[in_role]])
    terms = np.concatenate([terms, terms[in_role]])
    roles = np.concatenate([np.zeros_like(roles), roles[in_role]])
    # Each distinct (term, role) is expanded and looked up once, however many links have it.
    _, first, kind = np.unique(term_key(terms, roles), return_index=True, return_inverse=True)
    closure = posted_on(set(terms[first].tolist()))
    expanded = [closure[term] for term in terms[first].tolist()]
    lengths = np.fromiter(map(len, expanded), np.int64)
    targets = np.fromiter(chain.from_iterable(expanded), np.int64)
    wanted = term_key(targets, np.repeat(roles[first], lengths))
    features = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    asked = np.flatnonzero(keys[features] == wanted)
    bounds = np.searchsorted(asked, np.concatenate([[0], lengths.cumsum()]))
    counts = np.diff(bounds)[kind]
    pairs = features[asked][ranges(bounds[kind], counts)] * width + np.repeat(columns, counts)
    pairs.sort()
    return np.compress(np.diff(pairs, prepend=-1) > 0, pairs)
