"""The list of sections."""

from django.db.models import Count, QuerySet

from common.errors import PostieError
from common.labels import fold, tidy
from thesaurus.changes import library_lock
from thesaurus.models import Section
from thesaurus.models.terms import CHEMICALS_SECTION, GENERAL_SECTION, NAME_LENGTH

LAST_SECTION = 999_999_999


def sections() -> QuerySet[Section]:
    return Section.objects.annotate(size=Count("terms")).order_by("number")


def find_section(text: str) -> Section:
    """By number or name."""
    known = list(Section.objects.all())
    for section in known:
        if fold(text) in (str(section.number), fold(section.name)):
            return section
    listed = ", ".join(map(str, known))
    raise PostieError(f"There is no section “{text[:100]}”. The library has: {listed}.")


def save_section(name: str, number: int | None = None) -> Section:
    """Rename the section of that number, or add one."""
    if not 0 < len(name := tidy(name)) <= NAME_LENGTH:
        raise PostieError(f"A section's name has 1 to {NAME_LENGTH} characters.")
    with library_lock():
        names = dict(Section.objects.values_list("number", "name"))
        number = max(names, default=0) + 1 if number is None else number
        if not 0 < number <= LAST_SECTION:
            raise PostieError(f"A section's number is from 1 to {LAST_SECTION:,}.")
        for other, taken in names.items():
            if other != number and fold(taken) == fold(name):
                raise PostieError(f"Section {other} is called “{taken}” already.")
        return Section.objects.update_or_create(number=number, defaults={"name": name})[0]


def delete_section(section: Section) -> None:
    with library_lock():
        if section.number in (GENERAL_SECTION, CHEMICALS_SECTION):
            raise PostieError(f"Section {section.number} is where new terms go, so it must stay.")
        if section.terms.exists():
            raise PostieError(f"Section {section.number} has terms, so it cannot be deleted.")
        section.delete()
