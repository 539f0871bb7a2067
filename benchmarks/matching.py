"""100,000 profiles against a week of records, beside Lucene."""

import argparse
import shutil
import time
from typing import Any

from benchmarks import workloads
from benchmarks.harness import (
    TOOLS,
    databases,
    in_own_process,
    postie,
    require,
    run,
    scratch_library,
    start_django,
    timings,
)

_PASSES = 5
_MODULUS = (1 << 61) - 1


def lucene(profiles: int) -> dict[str, float] | None:
    """Its best pass in mode `postings`, with the hits that it found."""
    if not workloads.REAL or not shutil.which("java"):
        print("Left out: Lucene, which needs Java and the benchmark tools (POSTIE_BENCH_SHARED).")
        return None
    folder = workloads.numeric(profiles)
    ran = run(
        "bash", TOOLS / "lucene/run.sh", folder / "profiles.tsv", folder / "docs.tsv", "postings"
    )
    fields = dict(field.split("=") for field in ran.output.splitlines()[0].split())
    return {"seconds": float(fields["match_s"])} | {k: int(fields[k]) for k in ("hits", "checksum")}


def kernel() -> dict[str, Any]:
    """From the loaded matrices to the scored hits; the best pass, as for Lucene."""
    start_django()
    from documents.models import Document
    from sdi.matching.kernel import Links, score
    from sdi.matching.loaded_links import load_links
    from sdi.matching.loaded_profiles import active_profiles

    profiles = active_profiles.get()
    loaded = load_links(list(Document.objects.values_list("id", flat=True)), profiles)
    result: dict[str, Any] = {}
    for threads in (1, 2):
        times = []
        for _ in range(_PASSES):
            started = time.perf_counter()
            links = Links(loaded.starts, loaded.columns, loaded.documents)
            chunks = list(score(profiles.lines, links, threads))
            times.append(time.perf_counter() - started)
        result[str(threads)] = min(times)
    result["hits"] = sum(len(hits.profiles) for hits in chunks)
    sums = (hits.profiles * 1_000_003 + hits.links * 31 + hits.scores for hits in chunks)
    result["checksum"] = sum(int(values.sum()) for values in sums) % _MODULUS
    return result


def warm_worker() -> tuple[float, float]:
    """Each time, one document has arrived and the profiles are loaded already."""
    start_django()
    from common.files.input import InputFile
    from documents.formats import read_records
    from documents.importing import import_records
    from sdi.matching.arrivals import match

    def arrivals():
        for record in read_records(InputFile.at(workloads.documents(61))):
            import_records([record], "benchmark")
            yield

    each = arrivals()
    next(each)
    match()
    return timings(lambda _: require(match().documents == 1, "no document was matched"), each)


def measure(profiles: int) -> None:
    postie("thesaurus", "import", workloads.thesaurus())
    postie("documents", "import", workloads.week())
    loading = postie("profiles", "import", workloads.profiles(profiles), quiet=True)
    print(f"  importing the profiles  {loading.seconds:7.2f} s, {loading.peak_mb:.0f} MB")
    # Just before Postie's turn, since a shared machine changes its pace.
    if peer := lucene(profiles):
        print(f"  Lucene, mode postings   {peer['seconds']:7.2f} s, {peer['hits']:,} hits")

    def beside(seconds: float) -> str:
        return f", {peer['seconds'] / seconds:.1f} times Lucene's speed" if peer else ""

    scored = in_own_process(kernel)
    print(f"  kernel, one core        {scored['1']:7.2f} s{beside(scored['1'])}")
    print(f"  kernel, two cores       {scored['2']:7.2f} s{beside(scored['2'])}")
    whole = postie("match", "--json")
    stored = whole.json["notifications"]
    print(
        f"  postie match            {whole.seconds:7.2f} s{beside(whole.seconds)}, "
        f"{whole.peak_mb:.0f} MB, {stored:,} notifications"
    )
    require(stored == scored["hits"], "the notifications are not the kernel's hits")
    if peer:
        same = (scored["hits"], scored["checksum"]) == (peer["hits"], peer["checksum"])
        require(same, "the hits are not Lucene's")
    median, slow = in_own_process(warm_worker)
    print(f"  one document, warm      {median:7.1f} ms at the median, {slow:.1f} ms at the 95th")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profiles", type=int, default=100_000)
    profiles = parser.parse_args().profiles
    for name, url in databases():
        print(f"{profiles:,} profiles against 10,000 records on {name}, with {workloads.KIND}")
        with scratch_library(url):
            measure(profiles)


if __name__ == "__main__":
    main()
