"""Searching a large collection, in process: count with first page, and facets."""

import argparse
import random
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import islice

from benchmarks import workloads
from benchmarks.harness import (
    databases,
    pace,
    postie,
    require,
    run,
    scratch_library,
    start_django,
    timings,
)

QUERIES = 200
PAGE = 20
_SHAPES = (
    "{0} AND {1}",
    "{0} AND {1} AND {2}",
    "({0} OR {1}) NOT {2}",
    "{0}/8 AND {1}",
    "={exact} AND {1}",
    "{0} AND year:1978..2010",
)


def _queries() -> dict[str, list[str]]:
    """Each is drawn from one document, so common terms and words come as often as they occur."""
    from documents.models import Document
    from documents.search.tree import Fact, Term
    from thesaurus.models import PostOn

    chance = random.Random(1)
    last = Document.objects.latest("id").pk
    queries: dict[str, list[str]] = {"terms": [], "a term and a word": [], "a phrase": []}
    while len(queries["terms"]) < QUERIES:
        document = Document.objects.filter(pk__gte=chance.randint(1, last)).earliest("id")
        used = dict(document.entries.exclude(term=None).values_list("term", "term__label"))
        above = PostOn.objects.filter(term__in=used).values_list("target__label", flat=True)
        labels = sorted({*used.values(), *above})
        words = [word for word in document.title.split() if word.isalpha()]
        long = [place for place, word in enumerate(words[:-1]) if len(word) > 4]
        if len(labels) < 3 or not long:
            continue
        terms = [Term(label) for label in chance.sample(labels, 3)]
        exact = Term(chance.choice(sorted(used.values())))
        word, start = words[chance.choice(long)], chance.choice(long)
        queries["terms"].append(chance.choice(_SHAPES).format(*terms, exact=exact))
        queries["a term and a word"].append(f"{terms[0]} AND {Fact('text', word)}")
        queries["a phrase"].append(str(Fact("text", " ".join(words[start : start + 2]))))
    return queries


def _check(queries: list[str]) -> None:
    """Counts of single terms, against the entries joined to the closure."""
    from documents.models import Entry
    from documents.search.finding import search
    from thesaurus.models import PostOn

    for query in queries:
        found = search(query)
        (term,) = found.wanted[0].terms
        below = [term, *PostOn.objects.filter(target=term).values_list("term", flat=True)]
        expected = Entry.objects.filter(term__in=below).values("document").distinct().count()
        require(len(found) == expected, f"{query} finds {len(found)}, not {expected}")


def measure() -> None:
    start_django()
    from common import revisions
    from common.models import User
    from documents.search.facets import facets
    from documents.search.finding import Sort, search
    from documents.text.index import WORDS

    reader, _ = User.objects.get_or_create(email="reader@example.org")

    def first_page(sort: Sort, query: str) -> None:
        found = search(query, reader, sort=sort)
        require(len(found[:PAGE]) == min(len(found), PAGE), f"the first page of {query}")

    def line(name: str, work: Callable[[str], object], queries: list[str]) -> None:
        figures = []
        for _ in range(2):
            # So that nothing is answered from what this process kept of the last round.
            revisions.bump(WORDS)
            revisions.bump(revisions.POSTINGS)
            figures.append("{:7.1f}{:7.1f}".format(*timings(work, queries)))
        print(f"  {name:<36}{'    '.join(figures)}")

    queries = _queries()
    started = time.perf_counter()
    first_page(Sort.DATE, queries["terms"][0])
    print(f"  {'first search of a process':<36}{(time.perf_counter() - started) * 1000:13.1f} ms")
    print(f"  the machine's pace: {pace():.2f} s")
    print("  Median and 95th percentile in ms: as found, then with the disk's pages in memory")
    for kind, listed in queries.items():
        line(f"{kind}, by date", partial(first_page, Sort.DATE), listed)
    line("terms, by relevance", partial(first_page, Sort.RELEVANCE), queries["terms"])
    line("facets", lambda query: facets(search(query, reader)), queries["terms"])
    _check([query.split(" AND text:")[0] for query in islice(queries["a term and a word"], 5)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=100_000)
    parser.add_argument("--here", action="store_true", help="measure the library in POSTIE_HOME")
    options = parser.parse_args()
    if options.here:
        measure()
        return
    for name, url in databases():
        print(f"Searching {options.documents:,} documents on {name}, from {workloads.KIND}")
        with scratch_library(url):
            postie("thesaurus", "import", workloads.thesaurus())
            postie("documents", "import", workloads.documents(options.documents), "--archive")
            print(run(sys.executable, "-m", "benchmarks.search", "--here").output, end="")


if __name__ == "__main__":
    main()
