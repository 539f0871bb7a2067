"""Who knows what across the library: by term, by person, and what nobody here has written on."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Count
from pyroaring import BitMap

from common.database import among, batched
from common.labels import unaccent
from documents.models import Fact
from documents.postings.facts import FactKind
from documents.postings.links import documents_of
from documents.postings.reading import Key, load, postings, union
from sdi.expertise.authorship import topics, written_by_readers
from sdi.expertise.experts import Author
from sdi.expertise.interests import (
    Evidence,
    Interest,
    Person,
    heaviest_first,
    interests_in,
    listed_lines,
    people,
    term_labels,
    weights,
)
from thesaurus.closure import posted_on

FEWEST_FOLLOWERS = 2
_BATCH = 2000


class Topic(NamedTuple):
    term: str
    followers: list[Interest]
    authors: list[Author]


class Written(NamedTuple):
    term: str
    documents: int
    """The person's documents that were indexed with this very term."""


class Knowledge(NamedTuple):
    person: Person
    follows: list[Evidence]
    written: list[Written]


class Gap(NamedTuple):
    term: str
    followers: int
    documents: int
    """By others."""


def by_term(visible: BitMap) -> Iterator[Topic]:
    followed = posted_on(listed_lines().values_list("term", flat=True).distinct())
    written = written_by_readers(visible)
    counts, writers = topics(written, broader=True), people(written)
    labels = term_labels({*counts, *(term for terms in followed.values() for term in terms)})
    for batch in batched(labels, _BATCH):
        interests = interests_in(set(batch))
        for term in batch:
            authors = [Author(writers[pk], n) for pk, n in counts.get(term, Counter()).items()]
            authors.sort(key=lambda author: (-author.documents, author.person.order))
            yield Topic(labels[term], interests.get(term, []), authors)


def known_people(visible: BitMap, name: str = "") -> list[Person]:
    """Everyone of whom there is something to say, and whose name or address holds `name`."""
    following = listed_lines().values_list("profile__reader", flat=True).distinct()
    known = people({*following, *written_by_readers(visible)}).values()
    return sorted((p for p in known if unaccent(name) in unaccent(str(p))), key=lambda p: p.order)


def most_followed(limit: int = 60) -> list[tuple[str, int]]:
    """Terms, each with the number of people who weigh that very term."""
    counts = dict(_follower_counts()[:limit])
    return [(label, counts[term]) for term, label in term_labels(counts).items()]


def _follower_counts(fewest: int = 1) -> list[tuple[int, int]]:
    """Each term with the number of people who weigh it, the highest first."""
    followers = Count("profile__reader", distinct=True)
    counted = listed_lines().values_list("term").annotate(followers=followers)
    return list(counted.filter(followers__gte=fewest).order_by("-followers", "term"))


def by_person(persons: list[Person], visible: BitMap) -> Iterator[Knowledge]:
    for batch in batched(persons, _BATCH):
        ids = [person.id for person in batch]
        weighed = weights(listed_lines().filter(profile__reader__in=among(ids)))
        counts = topics(written_by_readers(visible, ids), broader=False)
        labels = term_labels({*counts, *(term for _, term, _ in weighed)})
        follows, written = defaultdict(list), defaultdict(list)
        for reader, term, weight in weighed:
            follows[reader].append(Evidence(labels[term], weight))
        for term, authors in counts.items():
            for reader, documents in authors.items():
                written[reader].append(Written(labels[term], documents))
        for person in batch:
            most_written = sorted(written[person.id], key=lambda w: (-w.documents, w.term))
            yield Knowledge(person, heaviest_first(follows[person.id]), most_written)


def gaps(visible: BitMap) -> Iterator[Gap]:
    """Terms that several follow, with no document by a reader or from a project; most first."""
    counts = dict(_follower_counts(FEWEST_FOLLOWERS))
    projects = Fact.objects.filter(kind=FactKind.PROJECT).values_list("links", flat=True)
    own = union([*written_by_readers(visible).values(), *map(load, projects)])
    labels = term_labels(counts)
    for batch in batched(sorted(labels, key=lambda term: -counts[term]), 200):
        posted = postings(map(Key, batch))
        for term in batch:
            documents = documents_of(posted[Key(term)]) & visible
            if not documents.intersect(own):
                yield Gap(labels[term], counts[term], len(documents))
