"""Telling people of trouble. A notice is a job, so it waits for a mail server that is down."""

from datetime import datetime, timedelta

from django.utils import timezone

from common.errors import PostieError
from common.jobs.kinds import Postponed, job
from common.jobs.queue import enqueue
from common.models import Job, User
from common.progress import Progress

TRIED_FOR = timedelta(days=3)
TRIED_EVERY = timedelta(minutes=15)


def queue_notice(subject: str, text: str, path: str, reader: User | None = None) -> Job:
    """For the reader or, without one, for the librarians."""
    arguments = {"subject": subject, "text": text, "path": path}
    until = (timezone.now() + TRIED_FOR).isoformat()
    return enqueue(send_notice, arguments | {"until": until, "reader_id": reader and reader.pk})


@job("notice", "Send a notice")
def send_notice(
    progress: Progress, subject: str, text: str, path: str, until: str, reader_id: int | None
) -> dict[str, object]:
    from common.mail.notices import tell_librarians, tell_reader

    people = User.objects.filter(pk=reader_id) if reader_id else User.objects.librarians()
    person = people.filter(is_active=True).first()
    if person is None:
        return {"subject": subject, "sent": False}
    if (
        tell_reader(person, subject, text, path)
        if reader_id
        else tell_librarians(subject, text, path)
    ):
        return {"subject": subject, "sent": True}
    if timezone.now() < datetime.fromisoformat(until):
        raise Postponed(TRIED_EVERY)
    raise PostieError(f"The mail server did not accept “{subject}” in {TRIED_FOR.days} days.")
