"""The full-text index: FTS5 on SQLite, tsvector with GIN on PostgreSQL."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import starmap
from typing import Protocol

from django.db import connection
from pyroaring import BitMap

from common import revisions
from common.database import batched, copy_rows, on_postgresql
from common.progress import SILENT, Progress
from documents.models import Document
from documents.text.second_process import SecondProcess
from documents.text.tokens import LONGEST_PHRASE, Phrase, Tokenizer, phrases
from thesaurus.changes import library_lock
from thesaurus.chemistry.dictionaries import current_segmenter
from thesaurus.chemistry.segmenting import Segmenter

WORDS = "words"
"""The revision that changes with the index."""

_BATCH = 5000
# A tsvector forgets positions past these limits, and with them phrases.
_POSITIONS = [f":{position}" for position in range(1, 4001)]
_MOST_REPEATS = 255


class Worded(Protocol):
    """A record or a document."""

    title: str
    abstract: str
    keywords: list[str]
    authors: list[str]


def current_tokenizer() -> Tokenizer:
    """With the library's own chemical fragments. It costs a query, so ask once a batch."""
    return _tokenizer(current_segmenter())


def index_documents(documents: Iterable[tuple[int, Worded]]) -> None:
    """Store the words of (id, document) pairs, in place of any that those ids had."""
    with indexing_after(dict(documents)):
        pass


@contextmanager
def indexing_after(
    documents: Mapping[int, Worded], second: SecondProcess | None = None
) -> Iterator[None]:
    """The same when the block ends. The second process reads the words meanwhile."""
    if not documents:
        yield
        return
    # FTS5 writes out a segment whenever an id is lower than the one before.
    ids = sorted(documents)
    texts = [(d.title, d.abstract, d.keywords, d.authors) for d in map(documents.__getitem__, ids)]
    segmenter = current_segmenter()
    if second:
        second.ask(segmenter, texts)
    yield
    unindex_documents(ids)
    tokens = (second and second.answer()) or starmap(_tokenizer(segmenter).document_tokens, texts)
    rows = zip(ids, tokens, strict=True)
    if on_postgresql():
        vectors = ((pk, _tsvector(p)) for pk, text in rows for p in _passages(text.split()))
        copy_rows("documents_text (document_id, tokens)", vectors)
        return
    with connection.cursor() as cursor:
        cursor.executemany("INSERT INTO documents_text (rowid, tokens) VALUES (%s, %s)", [*rows])


def unindex_documents(ids: Iterable[int]) -> None:
    revisions.bump(WORDS)
    with connection.cursor() as cursor:
        if on_postgresql():
            cursor.execute("DELETE FROM documents_text WHERE document_id = ANY(%s)", [list(ids)])
        else:
            cursor.execute(
                "DELETE FROM documents_text WHERE rowid IN (SELECT value FROM json_each(%s))",
                [json.dumps(sorted(ids))],
            )


def rebuild_index(progress: Progress = SILENT) -> None:
    """Index every live document afresh."""
    documents = Document.objects.live().only("title", "abstract", "keywords", "authors")
    with library_lock():
        progress.start("Indexing words", documents.count())
        revisions.bump(WORDS)
        with connection.cursor() as cursor:
            cursor.execute("DELETE FROM documents_text")
        for batch in batched(documents.order_by("pk").iterator(_BATCH), _BATCH):
            index_documents((document.pk, document) for document in batch)
            progress.advance(len(batch))


def documents_with(
    field: str, value: str, among: Collection[int] | None = None, *, truncated: bool = False
) -> BitMap:
    """The ids of the documents that have a word or phrase (`text`, `title`) or an `author`."""
    return _holding([phrases(field, value, truncated)], among)[0]


def documents_with_each(
    subjects: Iterable[tuple[str, str]], among: Collection[int] | None = None
) -> list[BitMap]:
    """As `documents_with`, for many pairs of field and value in one query."""
    return _holding([phrases(field, value) for field, value in subjects], among)


def _holding(wanted: Sequence[Sequence[Phrase]], among: Collection[int] | None) -> list[BitMap]:
    if not any(wanted) or (among is not None and not among):
        return [BitMap() for _ in wanted]
    limit = None if among is None else BitMap(among)
    column = "document_id" if on_postgresql() else "rowid"
    between = "" if limit is None else f"AND {column} BETWEEN {limit.min()} AND {limit.max()}"
    with connection.cursor() as cursor:
        if on_postgresql():
            cursor.execute(
                f"""SELECT (SELECT json_agg(document_id)::text FROM documents_text
                    WHERE tokens @@ q.value {between})
                FROM unnest(%s::tsquery[]) WITH ORDINALITY q(value, place) ORDER BY q.place""",
                [[_tsquery(listed) for listed in wanted if listed]],
            )
        else:
            cursor.execute(
                f"""SELECT (SELECT json_group_array(rowid) FROM documents_text
                    WHERE documents_text MATCH q.value {between})
                FROM json_each(%s) q ORDER BY q.key""",
                [json.dumps([_fts_query(listed) for listed in wanted if listed])],
            )
        answers = (BitMap(json.loads(ids or "[]")) for (ids,) in cursor.fetchall())
    found = [next(answers) if listed else BitMap() for listed in wanted]
    return found if limit is None else [ids & limit for ids in found]


@lru_cache(maxsize=1)
def _tokenizer(segmenter: Segmenter) -> Tokenizer:
    return Tokenizer(segmenter.parts)


def _passages(tokens: list[str]) -> Iterator[list[str]]:
    """The tokens whole or, where a tsvector cannot hold them, in overlapping runs."""
    if len(tokens) <= _MOST_REPEATS or (
        len(tokens) <= len(_POSITIONS) and max(Counter(tokens).values()) <= _MOST_REPEATS
    ):
        yield tokens
        return
    for start in range(0, len(tokens), _MOST_REPEATS - LONGEST_PHRASE):
        yield tokens[start : start + _MOST_REPEATS]


def _tsvector(tokens: list[str]) -> str:
    return " ".join(map(str.__add__, tokens, _POSITIONS))


# Tokens hold only letters, digits and marks, so nothing in them can act as an operator.
def _tsquery(wanted: Sequence[Phrase]) -> str:
    return " | ".join(
        " <-> ".join(f"'{token}'" for token in phrase.tokens) + ":*" * phrase.truncated
        for phrase in wanted
    )


def _fts_query(wanted: Sequence[Phrase]) -> str:
    return " OR ".join(f'"{" ".join(p.tokens)}"' + " *" * p.truncated for p in wanted)
