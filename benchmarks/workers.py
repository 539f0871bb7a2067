"""Two workers against one, on PostgreSQL and Redis: a large match, then the digests."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from typing import NamedTuple

import psutil

from benchmarks import workloads
from benchmarks.background import running, wait_until
from benchmarks.harness import (
    POSTGRESQL,
    REDIS,
    pace,
    postie,
    require,
    scratch_library,
    start_django,
)

PROFILES = 100_000
_READERS = 6000
_ROUNDS = 3


class Took(NamedTuple):
    seconds: float
    busy_cores: float


def took(wait: Callable[[], object]) -> Took:
    """The whole machine is counted, since PostgreSQL does much of the work."""
    psutil.cpu_percent()
    started = time.perf_counter()
    wait_until(wait)
    return Took(time.perf_counter() - started, psutil.cpu_percent() / 100 * psutil.cpu_count())


def machine_ratio() -> float:
    """What two processes that share nothing gain over one."""
    seconds = []
    for processes in (1, 2):
        with ProcessPoolExecutor(processes) as pool:
            started = time.perf_counter()
            for loop in [pool.submit(pace) for _ in range(4)]:
                loop.result()
            seconds.append(time.perf_counter() - started)
    return seconds[0] / seconds[1]


def timed(workers: int) -> tuple[Took, Took, int, int]:
    from django.db import connection
    from django.utils import timezone

    from common.models import Job
    from documents.models import Document
    from documents.signals import documents_indexed
    from sdi.digests.schedules import make_missing_schedules
    from sdi.models import Arrival, Digest, Notification, Schedule

    with connection.cursor() as cursor:
        cursor.execute("TRUNCATE sdi_notification, sdi_arrival, sdi_digestitem, sdi_digest CASCADE")
    make_missing_schedules()
    with ExitStack() as stack:
        for _ in range(workers):
            stack.enter_context(running("worker", "--concurrency", 1))
        stack.enter_context(running("beat"))
        time.sleep(10)

        documents_indexed.send(None, ids=list(Document.objects.values_list("id", flat=True)))
        matching = took(lambda: not Arrival.objects.exists())

        due = Schedule.objects.filter(pk__in=Schedule.objects.order_by("pk")[:_READERS])
        due.update(next_due=(now := timezone.now()))
        unsent = Digest.objects.exclude(state=Digest.State.SENT)
        sending = took(lambda: not due.filter(next_due__lte=now).exists() and not unsent.exists())
    require(not Job.objects.filter(state=Job.State.FAILED).exists(), "a job failed")
    return matching, sending, Notification.objects.count(), Digest.objects.count()


def main() -> None:
    if not (POSTGRESQL and REDIS):
        print("Left out: two workers (POSTIE_BENCH_DATABASE_URL and POSTIE_BENCH_REDIS_URL).")
        return
    import redis

    prefix = f"postie-bench-{os.getpid()}"
    with scratch_library(POSTGRESQL), redis.Redis.from_url(REDIS) as client:
        os.environ.update(REDIS_URL=REDIS, POSTIE_REDIS_PREFIX=prefix, POSTIE_TICK_SECONDS="0.5")
        postie("thesaurus", "import", workloads.thesaurus())
        postie("documents", "import", workloads.week())
        postie("profiles", "import", workloads.profiles(PROFILES), quiet=True)
        ceiling = machine_ratio()
        start_django()
        try:
            rounds = [timed(workers) for _ in range(_ROUNDS) for workers in (1, 2)]
        finally:
            for key in client.scan_iter(f"{prefix}:*"):
                client.delete(key)
    require(len({each[2:] for each in rounds}) == 1, "two workers did not give what one gave")
    print(f"One worker, then two, on {os.cpu_count()} cores shared with PostgreSQL and Redis")
    print(f"  in {_ROUNDS} rounds; two bare processes are {ceiling:.2f} times as fast")
    for n, work in enumerate((f"{rounds[0][2]:,} notifications", f"{rounds[0][3]:,} digests")):
        times = [each[n] for each in rounds]
        for one, two in zip(times[::2], times[1::2], strict=True):
            both = "".join(f"{t.seconds:6.1f} s on {t.busy_cores:.2f} cores" for t in (one, two))
            print(f"  {work:<26}{both}: {one.seconds / two.seconds:.2f} times as fast")


if __name__ == "__main__":
    main()
