"""What a profile can learn from: its reader's ratings, set among the latest documents."""

import math
from collections import Counter

import numpy as np
from pyroaring import BitMap

from common.database import among
from documents.models import Entry
from documents.postings import reading
from documents.postings.links import MAX_DOCUMENT_ID, documents_of, links_of
from sdi.feedback.learning import LEAST_SUPPORT, Flags, Ints, Sample
from sdi.feedback.ratings import ratings_of
from sdi.matching.retrospective import line_postings, rank
from sdi.models import Profile
from sdi.profiles.lines import WeightedLine, lines_of, lines_of_each
from thesaurus.closure import posted_on
from thesaurus.models import Term

LATEST_DOCUMENTS = 20_000
_LATEST_RATINGS = 1000
_TERMS_LOOKED_AT = 400
_TERMS_OF_EACH_KIND = 12
_LINES_REWEIGHED = 40


def ratings_for(profile: Profile) -> tuple[BitMap, BitMap]:
    """The liked and the disliked documents that are this profile's concern.

    Those are its hits, and of the documents that no profile hits, the ones that it comes
    closest to. So a reader's other interests do not leak into it.
    """
    ratings = dict(ratings_of(profile.reader).values_list("document", "useful")[:_LATEST_RATINGS])
    mine = BitMap(ratings)
    others = list(profile.reader.profiles.filter(active=True).exclude(pk=profile.pk))
    if others and ratings:
        own, *rivals = _closeness([profile, *others], mine)
        mine = BitMap(
            pk for pk, near in own.items() if near >= min(1, max(r.get(pk, 0) for r in rivals))
        )
    liked = BitMap(pk for pk in mine if ratings[pk])
    return liked, mine - liked


def sample_for(
    profile: Profile, liked: BitMap, disliked: BitMap
) -> tuple[Sample, list[WeightedLine]]:
    """The sample and its features: the profile's lines, then new terms with a weight of 0."""
    everything = reading.all_links()
    seen = documents_of(everything) - reading.hidden_from(profile.reader)
    documents = seen[-LATEST_DOCUMENTS:] | liked | disliked
    links = _Links(links_of(documents, everything))
    rated = links_of(liked | disliked, everything)
    lines = lines_of(profile)
    postings = dict(zip(lines, line_postings(lines), strict=True))
    scores = np.zeros(len(links.ids), np.int64)
    for line in lines:
        scores += links.having(postings[line]) * line.weight
    lines.sort(key=lambda line: -postings[line].intersection_cardinality(rated))
    own = {line.term_id for line in lines if not line.role_id}
    new = _telling_terms(liked, disliked, own, len(everything))
    features = {line: postings[line] for line in lines[:_LINES_REWEIGHED]} | new
    sample = Sample(
        links.starts,
        scores,
        np.array([links.having(b) for b in features.values()], bool).reshape(-1, len(scores)),
        np.isin(links.documents, liked.to_array()),
        np.isin(links.documents, disliked.to_array()),
    )
    return sample, list(features)


class _Links:
    """Links in the order of their documents."""

    def __init__(self, links: BitMap) -> None:
        self._bitmap = links
        self.ids: Ints = np.array(links.to_array(), np.int64)
        self._order = np.argsort(self.ids & MAX_DOCUMENT_ID, kind="stable")
        owners = self.ids[self._order] & MAX_DOCUMENT_ID
        self.documents, self.starts = np.unique(owners, return_index=True)

    def having(self, posted: BitMap) -> Flags:
        flags = np.zeros(len(self.ids), bool)
        flags[np.searchsorted(self.ids, (posted & self._bitmap).to_array())] = True
        return flags[self._order]


def _closeness(profiles: list[Profile], documents: BitMap) -> list[dict[int, float]]:
    """For each profile, the share of its hit level that each document reaches."""
    lines = lines_of_each(profile.pk for profile in profiles)
    every = [line for own in lines.values() for line in own]
    postings = dict(zip(every, line_postings(every), strict=True))
    found = []
    for profile in profiles:
        own = lines[profile.pk]
        ranking = rank(own, [postings[line] for line in own], 1, within=documents)
        shares = ranking.scores / profile.hit_level
        found.append(dict(zip(ranking.documents.tolist(), shares.tolist(), strict=True)))
    return found


def _telling_terms(
    liked: BitMap, disliked: BitMap, own: set[int | None], size: int
) -> dict[WeightedLine, BitMap]:
    """Terms that set the liked apart from the library or from the disliked, and the reverse."""
    good, bad = _term_counts(liked), _term_counts(disliked)
    contrast = {
        term: _contrast(good[term], len(liked), bad[term], len(disliked))
        for term in sorted(good.keys() | bad.keys())
        if max(good[term], bad[term]) >= LEAST_SUPPORT and term not in own
    }
    live = Term.objects.filter(pk__in=among(contrast), retired=False).values_list("pk", flat=True)
    terms = sorted(live, key=lambda t: (-abs(contrast[t]), -good[t], t))[:_TERMS_LOOKED_AT]
    posted = {key.term_id: b for key, b in reading.postings(map(reading.Key, terms)).items()}
    terms = [term for term in terms if posted[term]]

    def rarity(term: int) -> float:
        return good[term] * math.log(
            (good[term] + 0.1) / (len(liked) + 1) * size / len(posted[term])
        )

    chosen = [
        *sorted(terms, key=lambda t: -rarity(t))[:_TERMS_OF_EACH_KIND],
        *sorted(terms, key=lambda t: (-contrast[t], len(posted[t])))[:_TERMS_OF_EACH_KIND],
        *sorted(terms, key=lambda t: (contrast[t], len(posted[t])))[:_TERMS_OF_EACH_KIND],
    ]
    return {WeightedLine(0, term): posted[term] for term in chosen}


def _contrast(good: int, liked: int, bad: int, disliked: int) -> float:
    """The z score of the difference between a term's shares of the two."""
    if not (liked and disliked):
        return 0
    share = (good + bad + 0.5) / (liked + disliked + 1)
    spread = math.sqrt(share * (1 - share) * (1 / liked + 1 / disliked))
    return (good / liked - bad / disliked) / spread


def _term_counts(documents: BitMap) -> Counter[int]:
    entries = Entry.objects.filter(document__in=among(documents), term__isnull=False)
    pairs = set(entries.values_list("document", "term"))
    targets = posted_on({term for _, term in pairs})
    posted = {(document, target) for document, term in pairs for target in targets[term]}
    return Counter(term for _, term in posted)
