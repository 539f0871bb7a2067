"""Keeping keys and passwords out of pages, listings and errors."""

import re
from urllib.parse import unquote, unquote_plus

from django.conf import settings

MASK = "***"

_PLACES = re.compile(
    r"(?<=://)(?:(?P<login>[^/?#]+)@)?[^/?#]*"
    r"|[?&;][^=&;#?]*(?:key|token|secret|pass|passwd|password|pwd|auth|sig|signature)="
    r"(?P<parameter>[^&#]+)"
    r"|(?<=/)(?:api|[a-z]+[-_])?(?:key|token|secret)/(?P<segment>[^/?#]+)"
    r"|(?P<word>[\w-]{16,})",
    re.IGNORECASE | re.ASCII,
)
# Random text turns often between digits, small letters and capitals; names and numbers seldom do.
_TURN = re.compile(r"[A-Za-z](?=[0-9])|[0-9](?=[A-Za-z])|[a-z](?=[A-Z])")
_TURNS_IN_A_KEY = 4
_SHORTEST_SECRET = 4


def masked(address: str) -> str:
    for start, end in reversed(_secret_spans(address)):
        address = f"{address[:start]}{MASK}{address[end:]}"
    return address


def scrubbed(text: str, address: str) -> str:
    """A server's words may quote the request, key and all."""
    secrets = {settings.POSTIE_PUBMED_API_KEY}
    for start, end in _secret_spans(address):
        secret = address[start:end]
        if address[end:].startswith("@"):
            # Some services take their key as the user's name, with no password.
            user, _, password = secret.partition(":")
            secret = password or user
        secrets |= {secret, unquote(secret), unquote_plus(secret)}
    for secret in sorted(secrets, key=len, reverse=True):
        if len(secret) >= _SHORTEST_SECRET:
            text = text.replace(secret, MASK)
    return text.replace("\0", "").encode(errors="replace").decode()


def _secret_spans(address: str) -> list[tuple[int, int]]:
    """A host's name is never one, and a folder's path has none."""
    if "://" not in address:
        return []
    return [
        found.span(place)
        for found in _PLACES.finditer(address)
        if (place := found.lastgroup)
        and (place != "word" or len(_TURN.findall(found[place])) >= _TURNS_IN_A_KEY)
    ]
