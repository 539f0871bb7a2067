"""Where SQLite and PostgreSQL differ: bulk loads, long lists of values, and locks."""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import chain, groupby, islice
from typing import Any, TypeVar

from django.db import IntegrityError, connection, models, transaction
from django.db.models.expressions import RawSQL

T = TypeVar("T")
Row = Sequence[Any]

_MANY_ROWS = 1000
_MANY_UPDATES = 200
_VALUES_PER_STATEMENT = 999
_STATEMENTS = 200

# Binding one of these otherwise starts with a slow, fruitless search for an adapter.
sqlite3.register_adapter(bool, int)
sqlite3.register_adapter(bytes, bytes)
sqlite3.register_adapter(type(None), {None: None}.get)


def on_postgresql() -> bool:
    return connection.vendor == "postgresql"


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def among(values: Iterable[int] | Iterable[str]) -> RawSQL:
    """The right side of an `__in` lookup as one parameter, so that it may be of any length."""
    listed = list(values)
    if not on_postgresql():
        return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(listed)])
    if not listed:
        return RawSQL("NULL", [])
    if isinstance(listed[0], str):
        # PostgreSQL refuses a NUL even as a parameter, and no stored value holds one.
        return RawSQL("SELECT unnest(%s::text[])", [[v for v in listed if "\0" not in str(v)]])
    # As a literal, since the driver takes ten times as long over a list.
    return RawSQL("SELECT unnest(%s::bigint[])", [f"{{{json.dumps(listed)[1:-1]}}}"])


def fetch(sql: str, params: Sequence[Any] = (), binary: bool = True) -> list[Any]:
    """The rows of a short query that runs often. PostgreSQL then plans it only once.

    With `binary=False`, JSON and times come as Django's fields expect them.
    """
    with connection.cursor() as cursor:
        if on_postgresql():
            import psycopg

            # Django's own cursor sends the values inside the statement, and gets bytes as hex.
            cursor.cursor.close()
            cursor.cursor = psycopg.Cursor(connection.connection)
            cursor.cursor.format = psycopg.pq.Format(binary)
        cursor.execute(sql, params)
        return list(cursor.fetchall())


@contextmanager
def writing(lock: str) -> Iterator[None]:
    """A transaction that waits for every other one under the same lock."""
    with transaction.atomic():
        # On SQLite the transaction is IMMEDIATE, so it is the only writer already.
        if on_postgresql():
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [zlib.crc32(lock.encode())])
        yield


@contextmanager
def session_lock(lock: str) -> Iterator[None]:
    """Keep other machines out across many transactions. SQLite has only one machine."""
    if not on_postgresql():
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [zlib.crc32(lock.encode())])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [zlib.crc32(lock.encode())])


def timestamp(moment: datetime) -> str:
    """A datetime as `insert_rows` needs it: written out once, not for each row."""
    return str(connection.ops.adapt_datetimefield_value(moment))


def insert_rows(model: type[models.Model], columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Insert plain tuples, several times faster than `bulk_create`. JSON goes in as text."""
    if not on_postgresql():
        _insert_in_groups(model, columns, rows)
    elif copy_rows(_target(model, columns), rows) >= _MANY_ROWS:
        _analyse_if_doubled(model._meta.db_table)


def copy_rows(target: str, rows: Iterable[Row]) -> int:
    """PostgreSQL's bulk load. The server stores the first rows while the next are being made."""
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
        return int(cursor.rowcount)


def insert_new_rows(model: type[models.Model], columns: Sequence[str], rows: Sequence[Row]) -> int:
    """Insert the rows that break no unique constraint, and count them."""
    if on_postgresql():
        # COPY cannot skip a conflict, but conflicts are rare and it is ten times as fast.
        with suppress(IntegrityError), transaction.atomic():
            insert_rows(model, columns, rows)
            return len(rows)
    return _insert_in_groups(model, columns, rows, "ON CONFLICT DO NOTHING")


def update_rows(model: type[models.Model], columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Each row holds the columns' new values, then its id."""
    quote = connection.ops.quote_name
    table, names, listed = quote(model._meta.db_table), [*map(quote, columns)], list(rows)
    with connection.cursor() as cursor:
        if not on_postgresql() or len(listed) < _MANY_UPDATES:
            changes = ", ".join(f"{name} = %s" for name in names)
            cursor.executemany(f"UPDATE {table} SET {changes} WHERE id = %s", listed)
            return
        with transaction.atomic():
            cursor.execute(
                f"CREATE TEMPORARY TABLE new_values AS SELECT {', '.join(names)}, id FROM {table} "
                "WITH NO DATA"
            )
            copy_rows("new_values", listed)
            changes = ", ".join(f"{name} = n.{name}" for name in names)
            # The list of ids keeps the planner from reading the whole table.
            cursor.execute(
                f"UPDATE {table} t SET {changes} FROM new_values n "
                "WHERE t.id = n.id AND t.id = ANY(ARRAY(SELECT id FROM new_values))"
            )
            cursor.execute("DROP TABLE new_values")


def delete_rows(model: type[models.Model], column: str, values: Iterable[int]) -> None:
    """Delete without Django's cascade, which would first load every row."""
    quote = connection.ops.quote_name
    listed = among(values)
    with connection.cursor() as cursor:
        cursor.execute(
            f"DELETE FROM {quote(model._meta.db_table)} WHERE {quote(column)} IN ({listed.sql})",
            listed.params,
        )


def reserve_ids(model: type[models.Model], count: int) -> list[int]:
    """Ids for rows that this transaction is about to insert."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if on_postgresql():
            cursor.execute(
                "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)",
                [table, count],
            )
            return [row[0] for row in cursor.fetchall()]
        cursor.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0]
    return list(range(last + 1, last + 1 + count))


def joined_by_spaces(expression: str) -> str:
    """SQL that aggregates numbers into one string."""
    if on_postgresql():
        return f"string_agg(({expression})::text, ' ')"
    return f"group_concat({expression}, ' ')"


def _analyse_if_doubled(table: str) -> None:
    """Autovacuum comes too late for an import's next batch, which would scan whole tables."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT string_agg(DISTINCT quote_ident(attname), ', ') FROM pg_class c "
            "JOIN pg_index ON indrelid = c.oid "
            "JOIN pg_attribute ON attrelid = c.oid AND attnum = ANY(indkey) "
            "WHERE c.oid = %s::regclass AND pg_relation_size(c.oid) > 2 * 8192 * relpages::bigint",
            [table],
        )
        if indexed := cursor.fetchone()[0]:
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {connection.ops.quote_name(table)} ({indexed})")


def _target(model: type[models.Model], columns: Sequence[str]) -> str:
    quote = connection.ops.quote_name
    return f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"


def _insert_in_groups(
    model: type[models.Model], columns: Sequence[str], rows: Iterable[Row], suffix: str = ""
) -> int:
    """Many rows to a statement, since SQLite's fixed cost for each is a good part of the whole."""
    marks = f"({', '.join(['%s'] * len(columns))})"
    # With OR FAIL, SQLite keeps no journal for each statement, which inside a savepoint costs more
    # with every row. The transaction undoes a failure.
    verb = "INSERT" if on_postgresql() else "INSERT OR FAIL"
    start = f"{verb} INTO {_target(model, columns)} VALUES"
    inserted = 0
    with connection.cursor() as cursor:
        for batch in batched(batched(rows, _VALUES_PER_STATEMENT // len(columns)), _STATEMENTS):
            for size, groups in groupby(batch, len):
                values = [list(chain.from_iterable(group)) for group in groups]
                cursor.executemany(f"{start} {', '.join([marks] * size)} {suffix}", values)
                inserted += cursor.rowcount
    return inserted
