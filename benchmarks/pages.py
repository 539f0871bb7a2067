"""Term completion and the profile preview, as whole requests in process."""

import argparse
import csv
import random
import sys
import time
from collections.abc import Callable
from itertools import groupby
from typing import Any

from benchmarks import workloads
from benchmarks.harness import (
    databases,
    postie,
    require,
    run,
    scratch_library,
    start_django,
    timings,
)

CASES = 200
_COLUMNS = ("weight", "term", "role", "kind", "value")


def _typed(labels: list[str]) -> dict[str, list[str]]:
    chance = random.Random(1)
    starts = [label[: chance.randint(1, 14)] for label in labels]
    long = [label for label in labels if len(label) > 6]
    slips = [label[:3] + label[4] + label[3] + label[5:] for label in long]
    return {"completion, as typed": starts, "completion, with a slip": slips}


def _saved_profiles(reader: Any) -> list[Any]:
    from sdi.models import Profile
    from sdi.profiles.lines import LineMaker
    from sdi.profiles.saving import save_profile

    maker, saved = LineMaker(), []
    with workloads.profiles(CASES).open(encoding="utf-8") as file:
        for _, group in groupby(csv.DictReader(file), lambda row: (row["email"], row["profile"])):
            rows = list(group)
            lines = [
                maker.line(row["term"], int(row["weight"]), row.get("role", "")) for row in rows
            ]
            profile = Profile(
                reader=reader, name=str(len(saved)), hit_level=int(rows[0]["hit_level"])
            )
            saved.append(save_profile(profile, lines))
    return saved


def _report(name: str, work: Callable[[Any], object], cases: list[Any]) -> None:
    started = time.process_time()
    median, slow = timings(work, cases)
    cpu = (time.process_time() - started) * 1000 / len(cases)
    print(f"  {name:<30}median {median:6.1f} ms, 95th percentile {slow:6.1f} ms, CPU {cpu:6.1f} ms")


def measure() -> None:
    start_django()
    from django.db.models import Count
    from django.test import Client

    from common.models import User
    from documents.models import Entry
    from sdi.matching.retrospective import search_by_profile
    from sdi.preview.previewing import preview
    from sdi.profiles.lines import WeightedLine, lines_of
    from thesaurus.models import Term

    reader = User.objects.create_user(f"pages-{time.time_ns()}@example.org")
    client = Client(headers={"Host": "localhost"})
    client.force_login(reader)

    def complete(text: str) -> None:
        answer = client.get("/api/v1/completions/", {"q": text})
        require(answer.status_code == 200, f"completing {text}")

    def edit(case: tuple[Any, list[WeightedLine], int]) -> None:
        profile, lines, level = case
        rows = [(x.weight, x.term_id, x.role_id or "", x.kind, x.value) for x in lines]
        form = dict(zip(_COLUMNS, zip(*rows, strict=True), strict=True), hit_level=level)
        page = client.post(f"/profiles/preview/?profile={profile.pk}", form)
        require(b"in the whole collection" in page.content, f"the preview of {profile}")

    labels = list(Term.objects.order_by("pk").values_list("label", flat=True))
    _report("first completion of a process", complete, ["a"])
    for name, texts in _typed(random.Random(1).sample(labels, CASES)).items():
        _report(name, complete, texts)

    profiles = _saved_profiles(reader)
    edits = [(profile, lines_of(profile), max(1, profile.hit_level - 2)) for profile in profiles]
    used = Entry.objects.filter(document__lte=5000).exclude(term=None).values_list("term")
    commonest = used.annotate(uses=Count("pk")).order_by("-uses")[:20]
    broad = [WeightedLine(1 + place % 9, term) for place, (term, _) in enumerate(commonest)]
    _report("first preview of a process", edit, edits[:1])
    _report("preview of an edit", edit, edits)
    _report("preview, 20 commonest terms", edit, [(profiles[0], broad, n) for n in range(1, 21)])
    for _, lines, level in edits[:20]:
        ranked = search_by_profile(lines, level)
        require(preview(lines, level, reader).total == len(ranked), "the preview's count")
    reader.delete()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=0, help="add so many to the 25,000")
    parser.add_argument("--here", action="store_true", help="measure the library in POSTIE_HOME")
    options = parser.parse_args()
    if options.here:
        measure()
        return
    for name, url in databases():
        print(
            f"Pages over {25_000 + options.documents:,} documents on {name}, from {workloads.KIND}"
        )
        with scratch_library(url):
            more = [workloads.documents(options.documents)] if options.documents else []
            postie("thesaurus", "import", workloads.thesaurus())
            postie("documents", "import", workloads.archive(), *more, "--archive")
            postie("documents", "import", workloads.week())
            print(run(sys.executable, "-m", "benchmarks.pages", "--here").output, end="")


if __name__ == "__main__":
    main()
