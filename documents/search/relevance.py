"""Relevance is a count of votes, so that bitmaps alone can rank."""

from collections.abc import Iterator, Sequence

from pyroaring import BitMap

from documents.postings.links import documents_of
from documents.postings.reading import Key, union
from documents.records import MAJOR_TOPIC
from documents.search.collection import Collection, word_finder
from documents.search.operands import Operand
from documents.search.tree import Fact


def votes(wanted: Sequence[Operand], links: BitMap, collection: Collection) -> Iterator[BitMap]:
    """Bitmaps of documents, one for each vote.

    An operand gives two if it matches, two if it is a main topic or in the title, and one if the
    indexer used that very term.
    """
    roles = [pk for pk, code in collection.roles.codes.items() if code == MAJOR_TOPIC]
    central = [[Key(term, role) for term in o.terms for role in roles] for o in wanted]
    direct = [[Key(term, o.role, direct=True) for term in o.terms] for o in wanted]
    posted = collection.postings.of(key for keys in central + direct for key in keys)
    for operand, central_keys, direct_keys in zip(wanted, central, direct, strict=True):
        matching = operand.links & links
        documents = documents_of(matching)
        read = operand.read
        if isinstance(read, Fact) and read.field in ("text", "title"):
            prominent = word_finder.get()("title", read.value, read.truncated) & documents
        else:
            prominent = documents_of(union(posted[key] for key in central_keys) & matching)
        yield from (documents, documents, prominent, prominent)
        yield documents_of(union(posted[key] for key in direct_keys) & matching)
