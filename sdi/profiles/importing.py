"""Importing profiles. One of the same reader and name keeps its identity and gets the new lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone

from common import revisions
from common.database import among, batched, delete_rows, insert_rows, update_rows
from common.errors import Notice, Rejected, UnreadableFileError
from common.files.input import InputFile
from common.imports import ImportSummary
from common.labels import fold
from common.models import User
from common.models.users import normal_email
from common.progress import SILENT, Progress
from sdi.models import Line, Profile
from sdi.models.profiles import NAME_LENGTH
from sdi.profiles.lines import (
    TERM,
    LineMaker,
    ProfileError,
    WeightedLine,
    best_score,
    checked,
    lines_of_each,
)
from sdi.profiles.saving import checked_name, profiles_lock
from sdi.profiles.table import ProfileDraft, read_profiles
from thesaurus.models import Term

_BATCH = 2000


@dataclass
class ProfilesSummary(ImportSummary):
    readers_created: int = 0


class _Ready(NamedTuple):
    draft: ProfileDraft
    lines: list[WeightedLine]


def import_profiles(
    files: Sequence[InputFile], *, dry_run: bool = False, progress: Progress = SILENT
) -> ProfilesSummary:
    summary = ProfilesSummary()
    drafts = [(file.name, _read(file, summary, progress)) for file in files]
    progress.start("Storing profiles", sum(len(found) for _, found in drafts))
    maker = LineMaker(retired=True)
    replaced = set(Term.objects.filter(successor__isnull=False).values_list("key", flat=True))
    counted: set[str] = set()
    for name, found in drafts:
        for batch in batched(found, _BATCH):
            maker.prefetch(line.term for d in batch for line in d.lines if line.kind == TERM)
            ready = [r for draft in batch if (r := _resolve(draft, maker, replaced, name, summary))]
            with profiles_lock():
                _store(ready, _readers(ready, counted), summary)
                transaction.set_rollback(dry_run)
            progress.advance(len(batch))
    summary.readers_created = len(counted)
    return summary


def _read(file: InputFile, summary: ProfilesSummary, progress: Progress) -> list[ProfileDraft]:
    progress.start(f"Reading {file.name}")
    drafts = []
    earlier = len(summary.rejections)
    for item in read_profiles(file):
        if isinstance(item, Rejected | Notice):
            summary.note(file.name, item)
        else:
            drafts.append(item)
    read = len(drafts) + len(summary.rejections) - earlier
    if not read:
        raise UnreadableFileError(summary.nothing_in(file.name, "profiles", since=earlier))
    summary.read += read
    return drafts


def _resolve(
    draft: ProfileDraft, maker: LineMaker, replaced: set[str], file: str, summary: ProfilesSummary
) -> _Ready | None:
    title = f"profile {draft.name!r} of {draft.email}"
    place = draft.place
    lines = []
    try:
        for line in draft.lines:
            place = line.place
            lines.append(maker.line(line.term, line.weight, line.role, line.kind))
            if line.kind == TERM and maker.is_retired(line.term):
                text = f"{line.term!r} is retired: no new document will be indexed with it"
                summary.note(file, Notice(place, text))
            if line.kind == TERM and (term := maker.correction(line.term)):
                text = f"{line.term!r} was taken for {term!r}: CHECK FOR VALID CHANGE"
                summary.note(file, Notice(place, text))
        place = draft.place
        draft.name, draft.email = checked_name(draft.name), normal_email(draft.email)
        lines = checked(_as_merged(draft, lines, replaced), draft.hit_level)
    except ProfileError as error:
        summary.note(file, Rejected(place, f"{title} is refused whole: {error}"))
        return None
    if len(lines) < len(draft.lines):
        text = f"{title} repeats a line, perhaps by a synonym, and it counts once"
        summary.note(file, Notice(place, text))
    if (best := best_score(lines)) < draft.hit_level:
        text = f"{title} can never hit: it scores {best} at most, below its level {draft.hit_level}"
        summary.note(file, Notice(place, text))
    return _Ready(draft, lines)


def _as_merged(
    draft: ProfileDraft, lines: list[WeightedLine], replaced: set[str]
) -> list[WeightedLine]:
    """A file from before a merge may weight both terms. It gets the line that the merge left."""
    if not replaced:
        return lines
    staying: list[WeightedLine] = []
    moved: list[WeightedLine] = []
    for typed, line in zip(draft.lines, lines, strict=True):
        (moved if line.kind == TERM and fold(typed.term) in replaced else staying).append(line)
    for line in moved:
        rivals = (n for n, rival in enumerate(staying) if rival.subject == line.subject)
        if (n := next(rivals, None)) is None:
            staying.append(line)
        elif abs(line.weight) > abs(staying[n].weight):
            staying[n] = line
    return staying


def _readers(ready: list[_Ready], created: set[str]) -> dict[str, int]:
    names: dict[str, str] = {}
    for draft, _ in ready:
        names[draft.email] = draft.reader_name[:NAME_LENGTH] or names.get(draft.email, "")
    users = User.objects.filter(email__in=among(names))
    renamed = []
    for pk, email, name in users.values_list("id", "email", "name"):
        if (given := names.pop(email)) and given != name:
            renamed.append((given, pk))
    update_rows(User, ("name",), renamed)
    unusable = make_password(None)
    User.objects.bulk_create(User(email=e, name=n, password=unusable) for e, n in names.items())
    created.update(names)
    return dict(users.values_list("email", "id"))


def _store(ready: list[_Ready], readers: dict[str, int], summary: ProfilesSummary) -> None:
    named = Profile.objects.filter(
        reader_id__in=among(readers.values()), name__in=among({d.name for d, _ in ready})
    )
    stored = {(profile.reader_id, profile.name): profile for profile in named}
    stored_lines = lines_of_each(profile.pk for profile in stored.values())
    new, changed = [], []
    for draft, lines in {(r.draft.email, r.draft.name): r for r in ready}.values():
        reader = readers[draft.email]
        profile = stored.get((reader, draft.name)) or Profile(reader_id=reader, name=draft.name)
        before = (profile.hit_level, profile.active, profile.listed, set(stored_lines[profile.pk]))
        profile.hit_level = draft.hit_level
        profile.active = profile.active if draft.active is None else draft.active
        profile.listed = profile.listed if draft.listed is None else draft.listed
        if not profile.pk:
            new.append((profile, lines))
        elif before != (profile.hit_level, profile.active, profile.listed, set(lines)):
            profile.fault, profile.changed_at = "", timezone.now()
            changed.append((profile, lines))
    summary.created += len(new)
    summary.updated += len(changed)
    summary.unchanged += len(ready) - len(new) - len(changed)
    if not (new or changed):
        return
    Profile.objects.bulk_create(profile for profile, _ in new)
    fields = ("hit_level", "active", "listed", "fault", "changed_at")
    Profile.objects.bulk_update([profile for profile, _ in changed], fields, batch_size=100)
    delete_rows(Line, "profile_id", [profile.pk for profile, _ in changed])
    rows_of_lines = ((p.pk, *line) for p, lines in (*new, *changed) for line in lines)
    insert_rows(Line, ("profile_id", *WeightedLine._fields), rows_of_lines)
    revisions.bump(revisions.PROFILES)
