"""The documents that the indexer learns from, and when it should learn again."""

from collections import defaultdict
from datetime import timedelta
from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from common import revisions
from common.database import among
from documents.models import Document, Entry, Training

INDEXER = "indexer"
"""The revision of the model. It exists once the library has used the indexer."""

LAYOUT = 1
"""Of a stored model. Raise it when its packing, the features or the reading of words change."""

FEWEST_EXAMPLES = 50
MOST_EXAMPLES = 20_000
_GROWTH = 0.1
_STALE = timedelta(days=7)


class Example(NamedTuple):
    title: str
    abstract: str
    terms: set[int]


def _trusted() -> QuerySet[Entry]:
    """Never its own output, until a person has confirmed it."""
    return Entry.objects.filter(term__isnull=False).exclude(origin=Entry.Origin.AUTOMATIC)


def example_ids() -> list[int]:
    """The latest to arrive, oldest first."""
    indexed = Document.objects.live().filter(Exists(_trusted().filter(document=OuterRef("pk"))))
    latest = indexed.exclude(title="", abstract="").order_by("-id")[:MOST_EXAMPLES]
    return sorted(latest.values_list("id", flat=True))


def load_examples() -> list[Example]:
    ids = among(example_ids())
    terms: dict[int, set[int]] = defaultdict(set)
    for pk, term in _trusted().filter(document__in=ids).values_list("document_id", "term_id"):
        terms[pk].add(term)
    rows = Document.objects.filter(pk__in=ids).order_by("id").values_list("id", "title", "abstract")
    return [Example(title, abstract, terms[pk]) for pk, title, abstract in rows]


def last_training() -> Training | None:
    return Training.objects.filter(layout=LAYOUT).order_by("id").last()


def training_is_due() -> bool:
    """After a tenth more documents, or weekly after any; and only where the indexer is used."""
    if not revisions.current(INDEXER) or len(ids := example_ids()) < FEWEST_EXAMPLES:
        return False
    if not (last := last_training()):
        return True
    fresh = Document.objects.filter(pk__in=among(ids), indexed_at__gt=last.trained_at).count()
    # Confirming an entry makes an example without making the document new.
    fresh = max(fresh, len(ids) - last.documents)
    stale = timezone.now() - last.trained_at > _STALE
    return fresh >= _GROWTH * last.documents or (fresh > 0 and stale)
