"""Time and memory at ten times the usual week: ten times the documents, or the profiles."""

import argparse
from pathlib import Path

from benchmarks import workloads
from benchmarks.harness import Run, postie, require, scratch_library

FACTOR = 10


def week(home: Path, documents: int, profiles: int) -> dict[str, Run]:
    postie("thesaurus", "import", workloads.thesaurus())
    steps = {
        "documents import": (workloads.documents(documents),),
        "profiles import": (workloads.profiles(profiles),),
        "match": ("--json",),
        "digests send": ("--now",),
        "documents export": ("--output", home / "all.jsonl"),
    }
    runs = {name: postie(*name.split(), *rest, quiet=True) for name, rest in steps.items()}
    require(runs["match"].json["documents"] == documents, "not every document was matched")
    return runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=10_000)
    parser.add_argument("--profiles", type=int, default=2_000)
    usual = parser.parse_args()
    print(f"On SQLite, from {workloads.KIND}; each step beside the first size")
    first: dict[str, Run] = {}
    for more_documents, more_profiles in ((1, 1), (FACTOR, 1), (1, FACTOR)):
        documents, profiles = usual.documents * more_documents, usual.profiles * more_profiles
        with scratch_library() as home:
            runs = week(home, documents, profiles)
        first = first or runs
        hits = runs["match"].json["notifications"]
        print(f"{documents:,} documents, {profiles:,} profiles, {hits:,} notifications")
        for name, run in runs.items():
            print(
                f"  {name:<18}{run.seconds:6.1f} s, {run.seconds / first[name].seconds:4.1f} times;"
                f"{run.peak_mb:5.0f} MB, {run.peak_mb / first[name].peak_mb:.1f} times"
            )


if __name__ == "__main__":
    main()
