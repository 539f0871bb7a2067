"""A million documents: the import's pace and memory, then search, facets and previews."""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import workloads
from benchmarks.harness import databases, pace, postie, require, run, scratch_library

PARTS = 10


def import_part(name: str, file: Path, size: int) -> float:
    done = postie("documents", "import", file, "--json")
    require(done.json["created"] == size, "not every record was stored")
    print(f"  {name:<16}{done.seconds:6.1f} s, {done.peak_mb:.0f} MB; pace {pace():.2f} s")
    return done.seconds


def load(documents: int, url: str) -> None:
    size = documents // PARTS
    with ProcessPoolExecutor() as pool:
        files = list(pool.map(partial(workloads.documents, size), range(1, PARTS + 1)))
    postie("thesaurus", "import", workloads.thesaurus())
    seconds = [import_part(f"to {n * size:,}", file, size) for n, file in enumerate(files, 1)]
    # The machine's pace may have changed since the first part.
    with scratch_library(url):
        postie("thesaurus", "import", workloads.thesaurus())
        again = import_part("the first, anew", files[0], size)
    print(
        f"  the last part took {seconds[-1] / seconds[0]:.2f} times as long as the first, "
        f"and {seconds[-1] / again:.2f} times as long as the first in a new library just after"
    )


def vacuum() -> None:
    """What autovacuum would have done by the time that anyone searches."""
    import psycopg

    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as connection:
        connection.execute("VACUUM ANALYZE")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=1_000_000)
    parser.add_argument("--only", choices=("SQLite", "PostgreSQL"))
    options = parser.parse_args()
    documents = options.documents
    for name, url in databases():
        if options.only not in (None, name):
            continue
        print(f"{documents:,} documents on {name}, from {workloads.KIND}", flush=True)
        with scratch_library(url):
            load(documents, url)
            if url:
                vacuum()
            for benchmark in ("search", "peers", "pages"):
                command = [sys.executable, "-m", f"benchmarks.{benchmark}", "--here"]
                # It does not depend on the database, and its index takes minutes to build.
                if url and benchmark == "peers":
                    command.append("--no-tantivy")
                print(run(*command).output, end="")


if __name__ == "__main__":
    main()
