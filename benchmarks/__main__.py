"""Run the benchmarks, each in a process of its own. With no name, all of them."""

import argparse
import subprocess
import sys

from benchmarks.harness import ROOT

NAMES = (
    "week",
    "matching",
    "importing",
    "search",
    "pages",
    "digests",
    "workers",
    "crowd",
    "growth",
    "headings",
    "duplicates",
    "indexer",
    "feedback",
    "chemistry",
    "million",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    names = parser.parse_args().names or NAMES
    if unknown := set(names).difference(NAMES):
        parser.error(f"there is no benchmark {unknown.pop()!r}")
    failed = []
    for name in names:
        print(f"\n== {name}", flush=True)
        if subprocess.run([sys.executable, "-u", "-m", f"benchmarks.{name}"], cwd=ROOT).returncode:
            failed.append(name)
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


main()
