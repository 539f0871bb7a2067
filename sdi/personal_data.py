"""All that is kept about one reader."""

from typing import Any

from django.db.models import F

from common.models import User
from sdi.digests.schedules import CHOICES, schedule_of
from sdi.feedback.ratings import ratings_of
from sdi.models import DigestItem
from sdi.models.notifications import read_reasons
from sdi.profiles.overview import hits_of, lines_by_profile

_ACCOUNT = ("email", "name", "is_librarian", "date_joined", "last_login")
_PROFILE = ("name", "hit_level", "active", "listed", "starter", "created_at", "changed_at")


def personal_data(reader: User) -> dict[str, Any]:
    """Without secrets, and without the documents that the reader may no longer see."""
    cited = {"accession": F("document__accession"), "title": F("document__title")}
    schedule = schedule_of(reader)
    hits = hits_of(reader).order_by("id")
    sent: dict[object, list[dict[str, Any]]] = {}
    for item in (
        DigestItem.objects.shown_to(reader).order_by("id").values("digest", "score", **cited)
    ):
        facts = dict(item)
        sent.setdefault(facts.pop("digest"), []).append(facts)
    profiles = list(reader.profiles.order_by("id"))
    lines = lines_by_profile(profiles)
    return {
        "account": {name: getattr(reader, name) for name in _ACCOUNT},
        "groups": sorted(reader.groups.values_list("name", flat=True)),
        "delivery": {name: getattr(schedule, name) for name in CHOICES},
        "profiles": [
            {name: getattr(profile, name) for name in _PROFILE}
            | {"lines": [reason._asdict() for reason in lines[profile.pk]]}
            for profile in profiles
        ],
        "notifications": [
            {**hit, "lines": [reason._asdict() for reason in read_reasons(hit["lines"])]}
            for hit in hits.values(
                "link", "score", "lines", "created_at", profile_name=F("profile__name"), **cited
            )
        ],
        "digests": [
            {"state": d.state, "sent_at": d.sent_at, "documents": sent.get(d.pk, [])}
            for d in reader.digests.order_by("id")
        ],
        "ratings": list(ratings_of(reader).order_by("id").values("useful", "rated_at", **cited)),
    }
