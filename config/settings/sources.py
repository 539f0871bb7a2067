"""What harvesters may reach, and how they introduce themselves."""

import os
import re
from email.utils import parseaddr
from ipaddress import ip_network
from pathlib import Path
from urllib.parse import urlsplit

from common.errors import PostieError
from common.mail.addresses import PLACEHOLDER_SENDER
from config.environment import listed, positive
from config.settings import mail


def _service(name: str, default: str) -> str:
    address = (os.environ.get(name) or default).rstrip("/")
    if not re.match(r"https?://\S", address) or urlsplit(address).query:
        raise PostieError(f"{name} must be an address such as {default}.")
    return address


def _allowed(name: str) -> list[str]:
    places = listed(name)
    if places in (["1"], ["true"], ["yes"]):
        return ["*"]
    if places in (["0"], ["false"], ["no"]):
        return []
    for place in places:
        try:
            if not re.fullmatch(r"\*|[\w.-]*[a-z][\w.-]*", place):
                ip_network(place, strict=False)
        except ValueError:
            raise PostieError(
                f"{name} must list host names or networks, such as 10.1.0.0/16; “{place}” is not."
            ) from None
    return places


def _folders(name: str) -> list[Path]:
    folders = [Path(part) for part in os.environ.get(name, "").split(os.pathsep) if part]
    if not all(folder.is_absolute() for folder in folders):
        raise PostieError(f"{name} must list full paths, with “{os.pathsep}” between them.")
    return folders


def _contact() -> str:
    sender = "" if mail.POSTIE_FROM_EMAIL == PLACEHOLDER_SENDER else mail.POSTIE_FROM_EMAIL
    return parseaddr(os.environ.get("POSTIE_SOURCES_EMAIL") or mail.POSTIE_REPLY_TO or sender)[1]


POSTIE_SOURCES_ALLOW_PRIVATE = _allowed("POSTIE_SOURCES_ALLOW_PRIVATE")
POSTIE_SOURCES_FOLDERS = _folders("POSTIE_SOURCES_FOLDERS")
POSTIE_SOURCES_EMAIL = _contact()
POSTIE_SOURCES_TIMEOUT_SECONDS = positive("POSTIE_SOURCES_TIMEOUT_SECONDS", 120)
POSTIE_SOURCES_SETTLE_SECONDS = positive("POSTIE_SOURCES_SETTLE_SECONDS", 15)
POSTIE_SOURCES_MAX_MB = positive("POSTIE_SOURCES_MAX_MB", 64)

POSTIE_PUBMED_API_KEY = os.environ.get("POSTIE_PUBMED_API_KEY", "").strip()
POSTIE_PUBMED_URL = _service("POSTIE_PUBMED_URL", "https://eutils.ncbi.nlm.nih.gov/entrez/eutils")
POSTIE_ARXIV_URL = _service("POSTIE_ARXIV_URL", "https://export.arxiv.org/api")
POSTIE_CROSSREF_URL = _service("POSTIE_CROSSREF_URL", "https://api.crossref.org")
