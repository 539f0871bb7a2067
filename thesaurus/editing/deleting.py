"""What still depends on a term, and erasing one that nothing depends on."""

from collections.abc import Collection
from typing import Any

from django.db import models

from common.database import among, delete_rows
from thesaurus.editing.tables import TABLES
from thesaurus.models import Term

_OWN_USES = ("predecessors", "polymer_parts")


def uses(terms: Collection[int]) -> dict[int, str]:
    """For each term that something in any app depends on, the name of such things."""
    names = {"lines": "profile lines", "polymer_parts": "polymers"}
    found: dict[int, str] = {}
    # The higher apps first, so that entries and profile lines are what is named.
    for relation in sorted(Term._meta.related_objects, key=lambda r: r.name in _OWN_USES):
        if relation.on_delete is models.PROTECT:
            model: Any = relation.related_model
            column, name = relation.field.attname, str(relation.related_name)
            rows = model.objects.filter(**{f"{column}__in": among(terms)})
            for term in rows.order_by().values_list(column, flat=True).distinct():
                found.setdefault(term, names.get(name, name))
    return found


def erase(terms: Collection[int]) -> None:
    """Their rows of the closure stay until it is settled, which is how postings hear of it."""
    for table in TABLES.values():
        table.forget(terms)
    delete_rows(Term, "id", terms)
