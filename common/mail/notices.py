"""Short plain messages: a job keeps failing, a profile is broken, a reader wants a copy."""

import logging
from collections.abc import Iterable

from django.conf import settings

from common.mail.courier import Courier, MailError
from common.mail.letters import Letter, site_url
from common.models import User

log = logging.getLogger(__name__)


def tell_reader(reader: User, subject: str, text: str, path: str = "") -> bool:
    """Send now, ending with a link to the page at `path`. Returns whether it was accepted."""
    return _tell([reader], subject, text, path, "")


def tell_librarians(subject: str, text: str, path: str = "", reply_to: str = "") -> bool:
    """As `tell_reader`. Returns whether it was accepted for at least one of them."""
    librarians = User.objects.librarians().order_by("pk")
    return _tell(librarians, subject, text, path, reply_to)


def _tell(people: Iterable[User], subject: str, text: str, path: str, reply_to: str) -> bool:
    paragraphs = [text.strip(), path and site_url(path), f"-- \n{settings.POSTIE_LIBRARY_NAME}\n"]
    body = "\n\n".join(filter(None, paragraphs))
    told = False
    with Courier() as courier:
        for person in people:
            try:
                courier.send(Letter(person, subject, body, reply_to=reply_to))
                told = True
            except MailError as error:
                log.warning("%r was not sent to %s. %s", subject, person.email, error)
    return told
