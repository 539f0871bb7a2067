"""A million documents: the import's pace and memory, then search, facets and previews."""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from benchmarks import workloads
from benchmarks.harness import databases, postie, require, run, scratch_library

PARTS = 10


def load(documents: int) -> None:
    size = documents // PARTS
    with ProcessPoolExecutor() as pool:
        files = list(pool.map(partial(workloads.documents, size), range(1, PARTS + 1)))
    postie("thesaurus", "import", workloads.thesaurus())
    seconds = []
    for part, file in enumerate(files, 1):
        done = postie("documents", "import", file, "--json")
        require(done.json["created"] == size, "not every record was stored")
        seconds.append(done.seconds)
        print(f"  to {part * size:>9,}: {done.seconds:6.1f} s, {done.peak_mb:.0f} MB")
    print(f"  the last part took {seconds[-1] / seconds[0]:.2f} times as long as the first")


def vacuum() -> None:
    """What autovacuum would have done by the time that anyone searches."""
    import psycopg

    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as connection:
        connection.execute("VACUUM ANALYZE")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=1_000_000)
    documents = parser.parse_args().documents
    for name, url in databases():
        print(f"{documents:,} documents on {name}, from {workloads.KIND}", flush=True)
        with scratch_library(url):
            load(documents)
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
