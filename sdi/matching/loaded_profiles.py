"""All active profiles as arrays, kept between matches until one of them changes."""

from dataclasses import dataclass

import numpy as np
from django.db import connection

from common import revisions
from common.arrays import Ints
from common.database import among, joined_by_spaces
from sdi.matching.kernel import Profiles
from sdi.models import Line, Profile
from sdi.profiles.lines import TERM, Subject, WeightedLine, line_fault

ROLE_BITS = 20
_WEIGHT_BITS = 5
_WEIGHT_BIAS = 16

# One statement, so one snapshot: never a profile's old lines with its new hit level. A line on a
# term is packed into one number; any other line is its id, negated.
_QUERY = f"""
    SELECT p.id, p.reader_id, p.hit_level,
        (SELECT {{lines}} FROM {Line._meta.db_table} l WHERE l.profile_id = p.id)
    FROM {Profile._meta.db_table} p WHERE p.active AND p.fault = ''
"""
_PACKED = f"""
    CASE WHEN l.kind = '{TERM}' AND l.term_id IS NOT NULL
    THEN (l.term_id * {1 << ROLE_BITS} + coalesce(l.role_id, 0)) * {1 << _WEIGHT_BITS}
        + l.weight + {_WEIGHT_BIAS}
    ELSE -l.id END
"""


@dataclass(frozen=True, eq=False)
class LoadedProfiles:
    """The features are the `term_keys`, in order, and after them the `others`."""

    ids: Ints
    readers: Ints
    lines: Profiles
    term_keys: Ints
    others: list[Subject]
    faults: dict[int, str]

    def subject(self, feature: int) -> Subject:
        if feature >= len(self.term_keys):
            return self.others[feature - len(self.term_keys)]
        term, role = divmod(int(self.term_keys[feature]), 1 << ROLE_BITS)
        return Subject(TERM, term, role or None)


def term_key(terms: Ints, roles: Ints | int) -> Ints:
    return (terms.astype(np.int64) << ROLE_BITS) + roles


def _load() -> LoadedProfiles:
    while True:
        with connection.cursor() as cursor:
            cursor.execute(_QUERY.format(lines=joined_by_spaces(_PACKED)))
            # Sorted here, since PostgreSQL would sort the lines too, on disk.
            rows = sorted(row for row in cursor.fetchall() if row[3])
        packed = np.fromstring(" ".join([row[3] for row in rows]), np.int64, sep=" ")
        wanted = (-packed[packed < 0]).tolist()
        found = Line.objects.filter(pk__in=among(wanted)).values_list("id", *WeightedLine._fields)
        others = {row[0]: WeightedLine._make(row[1:]) for row in found}
        # Otherwise a profile was saved in between.
        if len(others) == len(wanted):
            counted = [(*row[:3], row[3].count(" ") + 1) for row in rows]
            table = np.array(counted, np.int64).reshape(-1, 4)
            return _arrange(table, packed, [others[pk] for pk in wanted])


def _arrange(table: Ints, packed: Ints, other_lines: list[WeightedLine]) -> LoadedProfiles:
    ids, readers, levels, lengths = table.T
    owners = np.repeat(np.arange(len(ids)), lengths)
    on_term = packed >= 0
    weights = ((packed & (1 << _WEIGHT_BITS) - 1) - _WEIGHT_BIAS).astype(np.int8)
    features = np.empty(len(packed), np.int64)
    keys, features[on_term] = np.unique(packed[on_term] >> _WEIGHT_BITS, return_inverse=True)
    others: dict[Subject, int] = {}
    numbers = [others.setdefault(line.subject, len(keys) + len(others)) for line in other_lines]
    features[~on_term] = numbers
    weights[~on_term] = [line.weight for line in other_lines]
    faults = {
        owner: fault
        for owner, line in zip(owners[~on_term].tolist(), other_lines, strict=True)
        if (fault := line_fault(line))
    }
    sound = np.flatnonzero(~np.isin(owners, list(faults)))
    # Heaviest first, which is the order in which a notification gives its reasons.
    rank = (owners[sound] << _WEIGHT_BITS) - weights[sound]
    order = sound[np.argsort(rank * (len(keys) + len(others)) + features[sound], kind="stable")]
    starts = np.searchsorted(owners[order], np.arange(len(ids) + 1))
    lines = Profiles(starts, features[order].astype(np.int32), weights[order], levels)
    named = {int(ids[owner]): fault for owner, fault in faults.items()}
    # A faulty line keeps its feature's number, but nothing must look it up.
    subjects = [Subject() if line_fault(WeightedLine(1, **s._asdict())) else s for s in others]
    return LoadedProfiles(ids, readers, lines, keys, subjects, named)


active_profiles = revisions.Cached(_load, revisions.PROFILES)
