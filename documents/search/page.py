"""The documents of a page. Compiling a queryset would take longer than running it."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from django.db import connection

from common.database import among, fetch
from documents.models import Document


def documents_by_id(ids: Iterable[int]) -> dict[int, Document]:
    select, names, compiler, converters = _compiled()
    listed = among(ids)
    rows = fetch(f"{select} WHERE id IN ({listed.sql})", listed.params, binary=False)
    values = compiler.apply_converters(rows, converters)
    documents = (Document.from_db(connection.alias, names, row) for row in values)
    return {document.pk: document for document in documents}


@cache
def _compiled() -> tuple[str, list[str], Any, Any]:
    compiler = Document.objects.all().query.get_compiler(connection.alias)
    select, _ = compiler.as_sql()
    columns = [column for column, _, _ in compiler.select]
    names = [column.target.attname for column in columns]
    return select, names, compiler, compiler.get_converters(columns)
