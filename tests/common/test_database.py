import pytest

from common.database import update_rows
from documents.models import Document, Fact

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("count", [3, 300])
def test_rows_are_updated_alike_whether_few_or_many(count):
    facts = Fact.objects.bulk_create(Fact(value=str(n), block=n) for n in range(count + 1))
    for mark in (b"\0\\\n", b"\xff"):
        rows = [(f"{fact.pk}\t\\N", mark * 2, fact.pk) for fact in facts[:count]]
        update_rows(Fact, ("value", "links"), rows)
        stored = Fact.objects.order_by("pk").values_list("value", "links", "pk")
        assert [(v, bytes(b), pk) for v, b, pk in stored] == [
            *rows,
            (str(count), b"", facts[-1].pk),
        ]


def test_many_rows_take_json_booleans_and_nulls():
    made = Document.objects.bulk_create(Document(accession=str(n), number=n) for n in range(300))
    rows = [('["Zoë"]', True, None, document.pk) for document in made]
    update_rows(Document, ("authors", "archive", "number"), rows)
    assert list(Document.objects.values_list("authors", "archive", "number")) == 300 * [
        (["Zoë"], True, None)
    ]
