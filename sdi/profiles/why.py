"""Why a reader got a document, or why not."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from django.utils import dateformat, timezone
from pyroaring import BitMap

from common.models import User
from documents.models import Document
from documents.postings.links import link_id
from documents.records import DEFAULT_LINK
from sdi.digests.works import circulated, records_of
from sdi.matching.reasons import as_reasons
from sdi.matching.retrospective import line_postings
from sdi.models import Arrival, Digest, DigestItem, Line, Notification, Profile
from sdi.models.notifications import Reason
from sdi.profiles.lines import WeightedLine


class Outcome(StrEnum):
    SENT = "sent"
    SENT_AS_DUPLICATE = "sent_as_duplicate"
    AWAITING_DIGEST = "awaiting_digest"
    NOTIFIED = "notified"
    CIRCULATED = "circulated"
    ARCHIVE = "archive"
    TOO_LOW = "too_low"
    AWAITING_MATCH = "awaiting_match"
    BEFORE_PROFILE = "before_profile"
    PAUSED = "paused"
    CHANGED_SINCE = "changed_since"
    SET_ASIDE = "set_aside"


_CIRCULATED = Outcome.CIRCULATED, "You are on its circulation list, so you get it anyway."


class Addend(NamedTuple):
    reason: Reason
    matched: bool


@dataclass(frozen=True)
class Answer:
    profile: Profile
    notified: bool
    outcome: Outcome
    text: str
    link: str
    score: int
    hit_level: int
    lines: list[Addend]
    """For a hit, the lines that matched as they stood then; otherwise all, as they are now."""

    @property
    def absent(self) -> list[Reason]:
        return [reason for reason, matched in self.lines if not matched]


def why(document: Document, reader: User) -> list[Answer]:
    """An answer for each of the reader's profiles, the hits and the nearest misses first."""
    profiles = list(reader.profiles.order_by("name"))
    hits = Notification.objects.filter(profile__in=profiles, document=document)
    notified = {hit.profile_id: hit for hit in hits}
    sums = _sums(document, [profile for profile in profiles if profile.pk not in notified])
    work = document.work_id or document.pk
    items = DigestItem.objects.filter(reader=reader, document__in=records_of([work]))
    item = items.select_related("digest").order_by("id").first()
    circulates = bool(notified) and (reader.pk, work) in circulated(records_of([work]))
    arrivals = list(document.arrivals.all())
    answers = []
    for profile in profiles:
        if hit := notified.get(profile.pk):
            lines = [Addend(reason, True) for reason in hit.reasons]
            link, score, level = hit.link, hit.score, hit.hit_level
            outcome, text = _CIRCULATED if circulates and not item else _delivery(hit, item)
        else:
            (link, score, lines), level = sums[profile.pk], profile.hit_level
            outcome, text = _cause(document, profile, reader, score, arrivals)
        lines.sort(key=lambda line: (not line.matched, -line.reason.weight))
        answers.append(Answer(profile, bool(hit), outcome, text, link, score, level, lines))
    return sorted(
        answers, key=lambda answer: (not answer.notified, -answer.score / answer.hit_level)
    )


def _sums(document: Document, profiles: list[Profile]) -> dict[int, tuple[str, int, list[Addend]]]:
    """Each profile's best link, its score, and the lines."""
    stored = Line.objects.filter(profile__in=profiles).order_by("id")
    rows = list(stored.values_list("profile", *WeightedLine._fields))
    lines = [WeightedLine._make(row[1:]) for row in rows]
    owned: dict[int, list[tuple[Reason, BitMap]]] = {profile.pk: [] for profile in profiles}
    for row, reason, links in zip(rows, as_reasons(lines), line_postings(lines), strict=True):
        owned[row[0]].append((reason, links))
    slots = sorted(enumerate(document.links or [DEFAULT_LINK]), key=lambda slot: slot[1])
    sums = {}
    for pk, own in owned.items():
        by_link = []
        for slot, name in slots:
            addends = [Addend(reason, link_id(document.pk, slot) in links) for reason, links in own]
            by_link.append((name, sum(a.reason.weight for a in addends if a.matched), addends))
        sums[pk] = max(by_link, key=lambda total: total[1])
    return sums


def _delivery(hit: Notification, item: DigestItem | None) -> tuple[Outcome, str]:
    if item is None and hit.pending:
        return Outcome.AWAITING_DIGEST, "It will be in your next digest."
    if item is None:
        return Outcome.NOTIFIED, f"It hit on {_day(hit.created_at)}, but is in no digest."
    if item.digest.state != Digest.State.SENT:
        return Outcome.AWAITING_DIGEST, "It is in a digest that has not been delivered."
    day = _day(item.digest.sent_at or item.digest.created_at)
    if item.document_id != hit.document_id:
        return Outcome.SENT_AS_DUPLICATE, f"Another record of this work was sent to you on {day}."
    return Outcome.SENT, f"It was sent to you on {day}."


def _cause(
    document: Document, profile: Profile, reader: User, score: int, arrivals: list[Arrival]
) -> tuple[Outcome, str]:
    if reader.email in document.circulation:
        return _CIRCULATED
    if document.archive:
        return Outcome.ARCHIVE, "It was loaded as archive, and those are never sent to anyone."
    if score < profile.hit_level:
        return Outcome.TOO_LOW, f"It scores {score}, below the hit level of {profile.hit_level}."
    arrived = f"It arrived on {_day(document.indexed_at)}"
    if not arrivals and document.indexed_at < profile.created_at:
        return Outcome.BEFORE_PROFILE, f"{arrived}, before this profile was made."
    if profile.fault:
        return (
            Outcome.SET_ASIDE,
            f"This profile is not matched until it is mended: {profile.fault}.",
        )
    if not profile.active:
        return Outcome.PAUSED, "It scores enough, but this profile is paused."
    if any(not arrival.fault for arrival in arrivals):
        return Outcome.AWAITING_MATCH, "It has only just arrived, and will hit once it is matched."
    if arrivals:
        return Outcome.SET_ASIDE, "It scores enough, but could not be matched. Ask a librarian."
    if document.indexed_at < profile.changed_at:
        return Outcome.CHANGED_SINCE, f"{arrived}, before this profile was last changed."
    return Outcome.CHANGED_SINCE, (
        f"{arrived}, and did not hit then. The thesaurus, or who may see it, has changed since."
    )


def _day(moment: datetime) -> str:
    return dateformat.format(timezone.localtime(moment), "j M Y")
