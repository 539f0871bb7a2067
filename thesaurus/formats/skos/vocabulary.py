"""The namespaces of SKOS files, and Postie's own words for what SKOS cannot say."""

from typing import NamedTuple
from urllib.parse import quote

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
DCT = "http://purl.org/dc/terms/"
SKOS = "http://www.w3.org/2004/02/skos/core#"
XL = "http://www.w3.org/2008/05/skos-xl#"
ISO = "http://purl.org/iso25964/skos-thes#"
MADS = "http://www.loc.gov/mads/rdf/v1#"
POSTIE = "urn:postie:schema#"

WRITTEN = {"rdf": RDF, "skos": SKOS, "owl": OWL, "dct": DCT, "postie": POSTIE}

MINTED = "urn:postie:"
"""Starts the address given to a term that has none. It never becomes an identifier."""
SCHEME = f"{MINTED}thesaurus"
BASE = "http://relative.invalid/"
"""Stands in for the file's own address, and is taken off again."""

MAPPINGS = ("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch")


class Text(NamedTuple):
    """A literal. Any other value is a plain string: an address, or `_:` and a blank node's name."""

    value: str
    language: str = ""


Value = Text | str | bool
Triple = tuple[str, str, Text | str]


def address_for(label: str) -> str:
    return f"{MINTED}term:{quote(label, safe='')}"
