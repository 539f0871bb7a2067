"""The health page's panels on profiles and matching."""

from datetime import timedelta

from django.db.models import Count, Exists, OuterRef, QuerySet
from django.utils import timezone

from common.health.panels import ROWS_SHOWN, Link, Panel, panel
from documents.models import Document
from sdi.models import Arrival, Notification, Profile
from sdi.preview.advice import FLOOD_A_WEEK

SILENT_DAYS = 90
FLOOD_DAYS = 7


@panel(order=14)
def broken_profiles() -> Panel:
    broken = Profile.objects.passed_over().order_by("pk")
    return Panel(
        "Profiles that cannot be matched",
        ("Profile", "Reader", "Cause"),
        [(*_named(profile), profile.fault) for profile in broken[:ROWS_SHOWN]],
        broken.count(),
        empty="Every profile can be matched.",
        advice="Their readers are told by email. Saving a mended profile puts it back to work.",
        alarming=True,
    )


@panel(order=16)
def broken_documents() -> Panel:
    broken = Arrival.objects.set_aside()
    shown = broken.values_list("document_id", "document__accession", "fault")[:ROWS_SHOWN]
    return Panel(
        "Documents that could not be matched",
        ("Document", "Cause"),
        [(Link(name, Document(pk=pk).get_absolute_url()), fault) for pk, name, fault in shown],
        broken.count(),
        empty="No document has been set aside.",
        advice="Each is tried again daily, and whenever its entries change.",
        alarming=True,
    )


@panel(order=50)
def flooding_profiles() -> Panel:
    since = timezone.now() - timedelta(days=FLOOD_DAYS)
    recent = Notification.objects.filter(created_at__gte=since, profile__active=True)
    counted = recent.values_list("profile").annotate(hits=Count("pk")).filter(hits__gt=FLOOD_A_WEEK)
    floods = list(counted.order_by("-hits", "profile"))
    profiles = _active().in_bulk([pk for pk, _ in floods[:ROWS_SHOWN]])
    return Panel(
        "Flooding profiles",
        ("Profile", "Reader", f"Hits in {FLOOD_DAYS} days"),
        [(*_named(profiles[pk]), hits) for pk, hits in floods if pk in profiles],
        len(floods),
        empty=f"No profile had over {FLOOD_A_WEEK} hits in the last {FLOOD_DAYS} days.",
        advice="A higher hit level or narrower terms would make these digests readable.",
    )


@panel(order=52)
def silent_profiles() -> Panel:
    since = timezone.now() - timedelta(days=SILENT_DAYS)
    hits = Notification.objects.filter(profile=OuterRef("pk"), created_at__gte=since)
    silent = _active().filter(~Exists(hits), fault="", changed_at__lt=since).order_by("changed_at")
    return Panel(
        "Silent profiles",
        ("Profile", "Reader", "Last changed"),
        [(*_named(profile), profile.changed_at) for profile in silent[:ROWS_SHOWN]],
        silent.count(),
        empty=f"No profile has gone {SILENT_DAYS} days without a hit.",
        advice=f"No hit in {SILENT_DAYS} days. A lower hit level or broader terms may help.",
    )


def _active() -> QuerySet[Profile]:
    return Profile.objects.filter(active=True).select_related("reader")


def _named(profile: Profile) -> tuple[Link, str]:
    return Link(profile.name, profile.get_absolute_url()), profile.reader.email
