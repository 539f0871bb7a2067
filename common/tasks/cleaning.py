"""Removing, once a day, what would otherwise pile up for ever."""

import shutil
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from common.database import batched, on_postgresql
from common.jobs.files import scratch_folder
from common.jobs.kinds import job
from common.jobs.queue import enqueue
from common.jobs.ticks import on_tick
from common.models import Job, JobFile, Turn
from common.progress import Progress

DAY = timedelta(days=1)


@on_tick(every=DAY)
def clean_daily() -> None:
    enqueue(clean, key="all")


@job("clean", "Clear away old jobs, files and sessions")
def clean(progress: Progress) -> dict[str, Any]:
    now = timezone.now()
    limit = now - timedelta(days=settings.POSTIE_KEEP_JOBS_DAYS)
    call_command("clearsessions")
    Turn.objects.filter(taken_at__lt=now - 400 * DAY).delete()
    _remove_scratch(now - 2 * DAY)
    removed = {"jobs_removed": _remove_jobs(limit), "files_removed": _remove_files(limit)}
    if not on_postgresql():
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA optimize")
    return removed


def _remove_jobs(limit: datetime) -> int:
    ids = list(Job.objects.filter(finished_at__lt=limit).values_list("pk", flat=True))
    for batch in batched(ids, 500):
        Job.objects.filter(pk__in=batch, finished_at__lt=limit).delete()
    return len(ids)


def _remove_files(limit: datetime) -> int:
    # A job that waited out a long stop may still need the upload that came just before it.
    if oldest := Job.objects.unfinished().order_by("created_at").first():
        limit = min(limit, oldest.created_at - DAY)
    files = list(JobFile.objects.filter(created_at__lt=limit))
    for file in files:
        file.delete()
    return len(files)


def _remove_scratch(limit: datetime) -> None:
    for path in scratch_folder().iterdir():
        if path.lstat().st_mtime >= limit.timestamp():
            continue
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink(missing_ok=True)
