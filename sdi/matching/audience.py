"""Who must not hear of a document: its circulation list, and outsiders to a restricted one."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from common.arrays import Ints
from common.database import among
from common.models import User
from documents.models import Document

_READER_BITS = 36


class Audience:
    def __init__(self, documents: list[int]) -> None:
        rows = Document.objects.live().filter(pk__in=among(documents), archive=False)
        self.documents: list[int] = []
        self._restricted: list[int] = []
        circulated: dict[str, list[int]] = defaultdict(list)
        for pk, restricted, circulation in rows.values_list("id", "restricted", "circulation"):
            self.documents.append(pk)
            if restricted:
                self._restricted.append(pk)
            for email in circulation:
                circulated[email].append(pk)
        listed = User.objects.filter(email__in=among(circulated)).values_list("id", "email")
        self._circulated = [_pair(d, pk) for pk, email in listed for d in circulated[email]]
        self._inactive = list(User.objects.filter(is_active=False).values_list("id", flat=True))
        self._librarians: list[int] = []
        self._members: list[int] = []
        if self._restricted:
            librarians = User.objects.filter(is_librarian=True)
            self._librarians = list(librarians.values_list("id", flat=True))
            members = User.objects.filter(groups__documents__in=among(self._restricted))
            pairs = members.values_list("groups__documents", "id")
            self._members = [_pair(document, reader) for document, reader in pairs]

    def may_hear(self, readers: Ints, documents: Ints) -> NDArray[np.bool_]:
        pairs = (documents << _READER_BITS) + readers
        barred = np.isin(pairs, self._circulated) | np.isin(readers, self._inactive)
        if self._restricted:
            admitted = np.isin(pairs, self._members) | np.isin(readers, self._librarians)
            barred |= np.isin(documents, self._restricted) & ~admitted
        return ~barred


def _pair(document: int, reader: int) -> int:
    return (document << _READER_BITS) + reader
