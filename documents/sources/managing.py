"""Adding, changing and removing sources, and asking for a harvest."""

from itertools import count
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from common.database import writing
from common.errors import PostieError
from common.jobs.queue import enqueue
from common.labels import find_named, tidy
from common.models import Job, User
from documents.models import Source
from documents.sources.checks import check_interval, check_target
from documents.sources.errors import SourceError
from documents.sources.kinds import NEEDS, TARGET_FIELDS, target_of
from documents.sources.masking import masked

JOB = "sources.harvest"
SETTINGS = ("name", *TARGET_FIELDS, "every_minutes", "archive_first", "auto_index", "paused")
_LONGEST_NAME = 200
_LONGEST_MADE_NAME = 60


def add_source(kind: str, *, any_folder: bool = False, **values: Any) -> Source:
    """`values` are among SETTINGS. `any_folder` is for those who can read the disk anyway."""
    source = Source(kind=kind, confined=not any_folder, **values)
    if source.every_minutes is None:
        source.every_minutes = NEEDS[kind].every_minutes
    check_target(source)
    check_interval(source)
    with writing("sources"):
        _name(source)
        source.save()
    return source


def change_source(source: Source, *, any_folder: bool = False, **values: Any) -> Source:
    """One that is to harvest something else starts again from its first day."""
    with writing("sources"):
        source = Source.objects.get(pk=source.pk)
        target, rhythm = _target(source), (source.paused, source.every_minutes)
        if values.get("address") in (None, source.address, masked(source.address)):
            values.pop("address", None)
        else:
            source.confined = not any_folder
        for field, value in values.items():
            setattr(source, field, value)
        if _target(source) != target:
            check_target(source)
        check_interval(source)
        _name(source)
        source.save(update_fields=[*SETTINGS, "confined"])
        if _target(source) != target:
            rewind_source(source)
        elif rhythm != (source.paused, source.every_minutes):
            last = None if source.error else source.harvested_at
            source.due_at = last + source.interval if last else timezone.now()
            source.save(update_fields=["due_at"])
            dismiss_jobs(source)
    return source


def rewind_source(source: Source) -> Source:
    """Forget the position, so that the next harvest is a first one. Nothing is doubled by it."""
    now = timezone.now()
    Source.objects.filter(pk=source.pk).update(
        position={},
        started_at=now,
        due_at=now,
        harvested_at=None,
        failures=0,
        error="",
        warning="",
    )
    dismiss_jobs(source)
    source.refresh_from_db()
    return source


def remove_source(source: Source) -> None:
    """Its documents stay."""
    with writing("sources"):
        dismiss_jobs(source)
        source.delete()


def source_named(name: str) -> Source:
    """By its name, or else by its number."""
    sources = Source.objects
    found = find_named(sources.all(), name)
    if not found and name.isascii() and name.isdigit() and len(name) < 18:
        found = sources.filter(pk=int(name)).first()
    if not found:
        raise PostieError(f"There is no source “{name}”. `postie sources list` shows them.")
    return found


def due_sources() -> QuerySet[Source]:
    return Source.objects.filter(paused=False, due_at__lte=timezone.now()).order_by("due_at")


def ask_for_harvest(source: Source, librarian: User | None = None) -> Job:
    if librarian:
        # A job that is waiting to try again would not tell this librarian of a failure.
        dismiss_jobs(source)
    return enqueue(
        JOB,
        {"source": source.pk, "scheduled": librarian is None},
        owner=librarian,
        key=str(source.pk),
        title=f"Harvest {source}",
    )


def jobs_of(source: Source) -> QuerySet[Job]:
    return Job.objects.filter(kind=JOB, key=str(source.pk))


def dismiss_jobs(source: Source) -> None:
    idle = jobs_of(source).filter(state__in=[Job.State.QUEUED, Job.State.FAILED])
    idle.update(state=Job.State.CANCELLED, finished_at=timezone.now())


def _target(source: Source) -> list[object]:
    return [getattr(source, field) for field in TARGET_FIELDS]


def _name(source: Source) -> None:
    others = Source.objects.exclude(pk=source.pk).values_list("name", flat=True)
    taken = {name.casefold() for name in others}
    source.name = tidy(source.name)
    if not source.name:
        stem = target_of(source).split("://")[-1].rpartition("***@")[2].partition("?")[0]
        stem = stem[:_LONGEST_MADE_NAME].strip()
        names = (stem if n == 1 else f"{stem} ({n})" for n in count(1))
        source.name = next(name for name in names if name.casefold() not in taken)
    if len(source.name) > _LONGEST_NAME:
        raise SourceError("name", f"The name is over {_LONGEST_NAME} characters long.")
    if source.name.casefold() in taken:
        raise SourceError("name", f"There is a source named “{source.name}” already.")
