"""Fixing the contents of digests. Sending them is a separate step, which can fail alone."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, QuerySet
from django.utils import timezone

from common.database import among, insert_rows
from common.mail.letters import new_message_id
from sdi.digests.schedules import is_paused, make_missing_schedules
from sdi.digests.works import already_had, ranked_works, records_of, visible
from sdi.models import Notification, Profile
from sdi.models.digests import Digest, DigestItem
from sdi.models.schedules import Schedule

_HITS_AT_ONCE = 50_000
_ITEM_COLUMNS = ("digest_id", "reader_id", "document_id", "score", "stored_hits")


def compose(reader_ids: Sequence[int], extra: bool = False) -> int:
    """Make the digests that are due to these readers, or extra ones. Returns how many."""
    make_missing_schedules(reader_ids)
    return sum(_compose(share, extra) for share in _shares(reader_ids))


@transaction.atomic
def take_back(items: Sequence[DigestItem]) -> None:
    """Remove items from digests not yet sent, so that they count as unsent again."""
    works: dict[int, set[int]] = defaultdict(set)
    for item in items:
        works[item.reader_id].add(item.document.work_id or item.document_id)
    for reader_id, ids in works.items():
        hits = Notification.objects.filter(profile__reader=reader_id, document__in=records_of(ids))
        hits.update(pending=True)
    DigestItem.objects.filter(pk__in=among(item.pk for item in items)).delete()


def reconsider(document_ids: Collection[int]) -> None:
    """Records that were held back as copies, and have proved to be works of their own."""
    sent = DigestItem.objects.filter(
        reader=OuterRef("profile__reader"), document=OuterRef("document")
    )
    held_back = Notification.objects.filter(
        ~Exists(sent), pending=False, document__in=among(document_ids)
    )
    held_back.update(pending=True)


def _pending(reader_ids: Sequence[int]) -> QuerySet[Notification]:
    # Asked apart, or PostgreSQL reads every reader's notifications for each share of the readers.
    profiles = Profile.objects.filter(reader__in=among(reader_ids)).values_list("pk", flat=True)
    return Notification.objects.filter(pending=True, profile__in=among(profiles))


def _shares(reader_ids: Sequence[int]) -> Iterator[list[int]]:
    """Few enough readers at a time that memory stays bounded and the transaction short."""
    counts = dict(_pending(reader_ids).values_list("profile__reader").annotate(Count("pk")))
    share: list[int] = []
    hits = 0
    for reader_id in reader_ids:
        if share and hits + counts.get(reader_id, 0) > _HITS_AT_ONCE:
            yield share
            share, hits = [], 0
        share.append(reader_id)
        hits += counts.get(reader_id, 0)
    yield share


@transaction.atomic
def _compose(reader_ids: list[int], extra: bool) -> int:
    now = timezone.now()
    rows = Schedule.objects.filter(reader__in=among(reader_ids), reader__is_active=True)
    locked = list(rows.select_for_update(of=["self"]).order_by("pk"))
    digests = Digest.objects.filter(reader__in=among(reader_ids))
    # Nothing queues up behind a digest that cannot be delivered: one catch-up follows it.
    blocked = set(digests.filter(state=Digest.State.WAITING).values_list("reader", flat=True))
    schedules = [s for s in locked if s.pk not in blocked and not is_paused(s, now)]
    if extra:
        return _store({schedule.pk: "" for schedule in schedules}, now)
    periods = _advance([s for s in schedules if s.next_due and s.next_due <= now], now)
    taken = set(digests.filter(period__in=set(periods.values())).values_list("reader", "period"))
    return _store(dict(pair for pair in periods.items() if pair not in taken), now)


def _advance(schedules: list[Schedule], now: datetime) -> dict[int, str]:
    """Move each past `now`, however many moments it missed. Returns each reader's period."""
    alike = defaultdict(list)
    for schedule in schedules:
        alike[schedule.rhythm].append(schedule.pk)
    periods: dict[int, str] = {}
    for rhythm, readers in alike.items():
        Schedule.objects.filter(pk__in=among(readers)).update(next_due=rhythm.after(now))
        periods |= dict.fromkeys(readers, rhythm.period(rhythm.latest(now)))
    return periods


def _store(periods: dict[int, str], now: datetime) -> int:
    if not (notified := periods and visible(_pending(list(periods)))):
        return 0
    had = already_had(notified)
    works = ranked_works(n for n in notified if (n.reader_id, n.work_id) not in had)
    digests = Digest.objects.bulk_create(
        Digest(reader_id=pk, period=periods[pk], message_id=new_message_id(), created_at=now)
        for pk in sorted(works)
    )
    rows = ((d.pk, d.reader_id, *work) for d in digests for work in works[d.reader_id])
    insert_rows(DigestItem, _ITEM_COLUMNS, rows)
    # By id: a hit that was stored since they were read belongs to the next digest.
    Notification.objects.filter(pk__in=among(n.id for n in notified)).update(pending=False)
    return len(digests)
