"""Checking a list of headings for a person to read. Nothing is stored."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from common.database import batched
from common.labels import fold
from thesaurus.control.pipeline import HeadingControl, Query
from thesaurus.sections import find_section

MOST_AT_ONCE = 1000
"""In one request, from a page or the API."""
_BATCH = 5000


class Checked(NamedTuple):
    input: str
    heading: str
    """As typed, where no term was found."""
    status: str
    diagnostics: tuple[str, ...]
    suggestions: tuple[str, ...]
    steps: tuple[str, ...]
    term_id: int | None


def check_headings(headings: Iterable[tuple[Query, str]]) -> Iterator[Checked]:
    """Each query comes with its section's name or number, or an empty string."""
    number = cache(lambda name: find_section(name).number if fold(name) else None)
    for batch in batched(headings, _BATCH):
        queries = [query._replace(section=number(name)) for query, name in batch]
        verdicts = HeadingControl().check_many(queries)
        for query in queries:
            v = verdicts[query]
            heading = (v.term_id and v.subdivided) or v.heading
            yield Checked(
                query.heading, heading, v.status, v.diagnostics, v.suggestions, v.steps, v.term_id
            )
