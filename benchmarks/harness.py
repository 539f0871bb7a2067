"""What benchmarks share: a library of their own, real data if it is there, and timing."""

import json
import multiprocessing
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

T = TypeVar("T")

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("POSTIE_BENCH_SHARED") or ROOT.parent / "shared")
CORPUS = SHARED / "corpus"
TOOLS = SHARED / "tools"
POSTGRESQL = os.environ.get("POSTIE_BENCH_DATABASE_URL", "")
REDIS = os.environ.get("POSTIE_BENCH_REDIS_URL", "")


def need_corpus(what: str) -> None:
    """End a benchmark that makes sense on real data only."""
    if not CORPUS.is_dir():
        print(f"Left out: {what} needs the corpus of real data (POSTIE_BENCH_SHARED).")
        raise SystemExit(0)


def databases() -> Iterator[tuple[str, str]]:
    """The name of each database to measure on, and its address for `scratch_library`."""
    yield "SQLite", ""
    if POSTGRESQL:
        yield "PostgreSQL", POSTGRESQL
    else:
        print("Left out: PostgreSQL (POSTIE_BENCH_DATABASE_URL).")


@contextmanager
def scratch_library(database_url: str = "") -> Iterator[Path]:
    """Point this process and its children at an empty home, and on PostgreSQL a new database."""
    before = dict(os.environ)
    with (
        tempfile.TemporaryDirectory(prefix="postie-bench-") as home,
        _database(database_url) as url,
    ):
        os.environ.update(POSTIE_HOME=home, DATABASE_URL=url, REDIS_URL="", EMAIL_URL="")
        try:
            yield Path(home)
        finally:
            os.environ.clear()
            os.environ.update(before)


@contextmanager
def _database(server: str) -> Iterator[str]:
    if not server:
        yield ""
        return
    import psycopg

    name = f"postie_bench_{os.getpid()}_{time.time_ns()}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def start_django() -> None:
    """For measuring in process. Call it inside `scratch_library`, before importing a model."""
    from config import startup

    startup.load_django()
    startup.migrate()


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    cpu_seconds: float
    peak_mb: float

    @property
    def json(self) -> Any:
        return json.loads(self.output)


def run(*command: object, quiet: bool = False) -> Run:
    errors = subprocess.DEVNULL if quiet else None
    started = time.perf_counter()
    with subprocess.Popen(
        [*map(str, command)], stdout=subprocess.PIPE, stderr=errors, cwd=ROOT
    ) as process:
        assert process.stdout
        output = process.stdout.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} ended with {process.returncode}")
    peak = usage.ru_maxrss / (1024 if sys.platform != "darwin" else 1024**2)
    return Run(output, time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak)


def postie(*arguments: object, quiet: bool = False) -> Run:
    """Run the command in a process of its own, as a user would."""
    return run(sys.executable, "-m", "config", *arguments, quiet=quiet)


def in_own_process(work: Callable[..., T], *arguments: object) -> T:
    """Django reads its settings once, so each library measured in process needs a new one."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def timings(work: Callable[[T], object], cases: Iterable[T]) -> tuple[float, float]:
    """The median and the 95th percentile, in milliseconds."""
    times = []
    for case in cases:
        started = time.perf_counter()
        work(case)
        times.append((time.perf_counter() - started) * 1000)
    times.sort()
    return statistics.median(times), times[min(int(len(times) * 0.95), len(times) - 1)]


def pace() -> float:
    """The seconds of a fixed piece of work, to show when a shared machine has slowed."""
    started = time.perf_counter()
    for _ in range(20):
        sorted(map(str, range(300_000)))
    return time.perf_counter() - started


def require(holds: object, what: str) -> None:
    """A fast wrong answer is no result."""
    if not holds:
        raise SystemExit(f"Wrong answer: {what}")
