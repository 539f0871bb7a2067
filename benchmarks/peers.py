"""Three-term searches, count and first page, beside the SQL join and tantivy."""

import argparse
import random
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from importlib.util import find_spec

from benchmarks.harness import require, start_django, timings

QUERIES = 200
JOINED_QUERIES = 30
JOIN_SECONDS = 8
PAGE = 20
_BATCH = 20_000

Terms = tuple[int, ...]
Counter = Callable[[Terms], int | None]

_POSTED = """
    SELECT document_id, link FROM documents_entry WHERE term_id IN (
        SELECT term_id FROM thesaurus_poston WHERE target_id = %s UNION ALL SELECT %s
    )
"""
_JOIN = f"""
    SELECT id, count(*) OVER () FROM documents_document
    WHERE id IN (SELECT document_id FROM ({" INTERSECT ".join([_POSTED] * 3)}) AS links)
    ORDER BY date DESC, id DESC LIMIT {PAGE}
"""


def queries() -> list[Terms]:
    """Three of the terms that one document is posted on."""
    from documents.models import Document, Entry
    from thesaurus.closure import posted_on

    chance, last = random.Random(1), Document.objects.latest("id").pk
    found: list[Terms] = []
    while len(found) < QUERIES:
        entries = Entry.objects.filter(document=chance.randint(1, last)).exclude(term=None)
        posted = set().union(*posted_on(entries.values_list("term", flat=True)).values())
        if len(posted) >= 3:
            found.append(tuple(chance.sample(sorted(posted), 3)))
    return found


def by_postie() -> Counter:
    from common import revisions
    from documents.search.finding import search
    from documents.search.tree import Term as Operand
    from thesaurus.models import Term

    labels = dict(Term.objects.values_list("id", "label"))
    # So that no posting is kept from an earlier round.
    revisions.bump(revisions.POSTINGS)

    def count(terms: Terms) -> int:
        found = search(" AND ".join(str(Operand(labels[term])) for term in terms))
        require(found[:PAGE], "no first page")
        return len(found)

    return count


def by_join(terms: Terms) -> int | None:
    """None if it was stopped. Its time then counts as the limit, which flatters the join."""
    from django.db import OperationalError, connection

    deadline = time.monotonic() + JOIN_SECONDS
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(f"SET statement_timeout = '{JOIN_SECONDS}s'")
        else:
            connection.connection.set_progress_handler(lambda: time.monotonic() > deadline, 100_000)
        try:
            cursor.execute(_JOIN, [term for term in terms for _ in range(2)])
            return int(cursor.fetchall()[0][1])
        except OperationalError:
            if time.monotonic() < deadline:
                raise
            return None
        finally:
            if connection.vendor == "postgresql":
                cursor.execute("RESET statement_timeout")
            else:
                connection.connection.set_progress_handler(None, 0)


def by_tantivy(folder: str) -> Counter:
    """Its index holds the postings already expanded, and the titles for the page."""
    import tantivy

    from documents.models import Document, Entry
    from thesaurus.closure import posted_on
    from thesaurus.models import Term

    builder = tantivy.SchemaBuilder()
    builder.add_text_field("terms", tokenizer_name="whitespace", index_option="basic")
    builder.add_text_field("title", stored=True, tokenizer_name="raw")
    builder.add_unsigned_field("year", fast=True)
    index = tantivy.Index(builder.build(), folder)
    writer = index.writer(500_000_000, 1)
    closure = posted_on(Term.objects.values_list("id", flat=True))
    for first in range(0, Document.objects.latest("id").pk + 1, _BATCH):
        span = (first, first + _BATCH - 1)
        posted: dict[int, set[int]] = defaultdict(set)
        entries = Entry.objects.filter(document__id__range=span).exclude(term=None)
        for pk, term in entries.values_list("document", "term"):
            posted[pk].update(closure[term])
        rows = Document.objects.filter(id__range=span).values_list("id", "title", "date")
        for pk, title, date in rows:
            document = tantivy.Document(terms=" ".join(map(str, posted[pk])), title=title)
            document.add_unsigned("year", int(date[:4] or 0))
            writer.add_document(document)
    writer.commit()
    writer.wait_merging_threads()
    index.reload()
    searcher = index.searcher()

    def count(terms: Terms) -> int:
        query = index.parse_query(" AND ".join(map(str, terms)), ["terms"])
        found = searcher.search(query, PAGE, order_by_field="year")
        require([searcher.doc(address) for _, address in found.hits], "no first page")
        return int(found.count)

    return count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--here", action="store_true", required=True, help="in POSTIE_HOME")
    parser.add_argument("--no-tantivy", action="store_true")
    options = parser.parse_args()
    start_django()
    asked = queries()
    expected: dict[Terms, int | None] = {}

    def measure(name: str, count: Counter, cases: list[Terms]) -> float:
        answers: list[int | None] = []
        median, slow = timings(lambda terms: answers.append(count(terms)), cases)
        for terms, answer in zip(cases, answers, strict=True):
            require(answer in (None, expected.setdefault(terms, answer)), f"{name}: {terms}")
        stopped = f"; {answers.count(None)} stopped at {JOIN_SECONDS} s" if None in answers else ""
        print(
            f"  {f'three terms, {name}':<36}median {median:6.1f} ms, "
            f"95th percentile {slow:6.1f} ms{stopped}"
        )
        return median

    measure("Postie, as found", by_postie(), asked)
    measure("Postie, in memory", by_postie(), asked)
    few = asked[:JOINED_QUERIES]
    ours = timings(by_postie(), few)[0]
    ratio = measure("the SQL join", by_join, few) / ours
    print(f"  Postie is {ratio:.0f} times as fast as the join, on the same {len(few)} searches")
    if options.no_tantivy or not find_spec("tantivy"):
        print("  Left out: tantivy.")
        return
    with tempfile.TemporaryDirectory() as folder:
        measure("tantivy", by_tantivy(folder), asked)


if __name__ == "__main__":
    main()
