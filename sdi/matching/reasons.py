"""The lines that made each hit, as the JSON that a notification stores."""

import json
from collections.abc import Iterable

import numpy as np

from common.arrays import ranges
from common.database import among
from documents.roles import Roles
from sdi.matching.kernel import Hits, Links, Profiles
from sdi.matching.loaded_profiles import LoadedProfiles
from sdi.models.notifications import Reason
from sdi.models.profiles import MAX_WEIGHT
from sdi.profiles.lines import Subject, WeightedLine
from thesaurus.models import Term

_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_WEIGHTS = range(-MAX_WEIGHT, MAX_WEIGHT + 1)
# The end of one line, and then the start of the next line or of the next hit.
_TAILS = np.array([f"{w}]{end}" for w in _WEIGHTS for end in (",", "]\n[")], dtype=object)


def describe(subjects: Iterable[Subject]) -> list[tuple[str, str, str]]:
    """The kind, label and role of each."""
    listed = list(subjects)
    terms = Term.objects.filter(pk__in=among({s.term_id for s in listed if s.term_id}))
    labels: dict[int | None, str] = dict(terms.values_list("id", "label"))
    roles = Roles().codes
    return [(s.kind, labels.get(s.term_id, s.value), roles.get(s.role_id or 0, "")) for s in listed]


def as_reasons(lines: Iterable[WeightedLine]) -> list[Reason]:
    listed = list(lines)
    described = describe(line.subject for line in listed)
    return [Reason(*names, line.weight) for names, line in zip(described, listed, strict=True)]


class Explainer:
    """Builds a million explanations with a few array operations and one join."""

    def __init__(self, profiles: LoadedProfiles, links: Links) -> None:
        present = links.counts > 0
        self._heads = np.full(len(present), None, dtype=object)
        described = describe(map(profiles.subject, np.flatnonzero(present).tolist()))
        self._heads[present] = [_json(names)[:-1] + "," for names in described]
        # A bit for each link and each feature that any link has; row 0 is for the others.
        self._rows = np.cumsum(present) * present * ((len(links.documents) + 7) // 8)
        self._bits = np.zeros(self._rows.max(initial=0) + len(links.documents) // 8 + 1, np.uint8)
        columns = links.matrix.indices
        places = np.repeat(self._rows, links.counts) + (columns >> 3)
        np.add.at(self._bits, places, (1 << (columns & 7)).astype(np.uint8))

    def explain(self, lines: Profiles, hits: Hits) -> list[str]:
        if not len(hits.profiles):
            return []
        lengths = np.diff(lines.starts)[hits.profiles]
        asked = ranges(lines.starts[hits.profiles], lengths)
        columns = np.repeat(hits.links, lengths)
        found = self._bits[self._rows[lines.features[asked]] + (columns >> 3)] >> (columns & 7) & 1
        positions = np.flatnonzero(found)
        matched = asked[positions]
        features = lines.features[matched]
        tails = (lines.weights[matched].astype(np.int64) + MAX_WEIGHT) * 2
        tails[np.searchsorted(positions, np.cumsum(lengths)) - 1] += 1
        pieces = np.stack([self._heads[features], _TAILS[tails]], axis=1)
        return ("[" + "".join(pieces.ravel().tolist())).split("\n")[:-1]
