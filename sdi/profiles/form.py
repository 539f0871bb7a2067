"""The profile editor's form. Its lines come as parallel lists, so a row needs no number."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from common.database import among
from common.labels import tidy
from common.models import User
from documents.models import Role
from documents.term_postings import document_counts
from sdi.models import Line, Profile
from sdi.models.profiles import NAME_LENGTH
from sdi.profiles.lines import MAX_HIT_LEVEL, ProfileError, WeightedLine
from thesaurus.models import Term

_COLUMNS = ("weight", "term", "role", "kind", "value")


class ProfileForm(forms.ModelForm[Profile]):
    name = forms.CharField(
        max_length=NAME_LENGTH,
        required=False,
        widget=forms.TextInput({"placeholder": "Named after its first term if left empty"}),
    )
    hit_level = forms.IntegerField(min_value=1, max_value=MAX_HIT_LEVEL)

    class Meta:
        model = Profile
        fields = ("name", "hit_level", "listed", "starter")
        labels = {"listed": "Show me in who knows what", "starter": "Offer as a starter profile"}
        help_texts = {
            "listed": "Colleagues see your terms and weights, never the profile's name or hits.",
            "starter": "Every reader can see and copy it.",
        }

    def __init__(self, *args: Any, editor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not editor.is_librarian:
            del self.fields["starter"]


class Row(NamedTuple):
    line: WeightedLine
    term: Term | None
    kind: str
    role: str
    documents: int | None


def read_lines(data: QueryDict) -> list[WeightedLine]:
    try:
        lines = [
            WeightedLine(
                int(weight), int(term or 0) or None, int(role or 0) or None, kind, tidy(text)
            )
            for weight, term, role, kind, text in zip(*map(data.getlist, _COLUMNS), strict=True)
        ]
    except ValueError:
        raise ProfileError("The lines could not be read. Reload the page.") from None
    terms = {line.term_id for line in lines if line.term_id}
    roles = {line.role_id for line in lines if line.role_id}
    for model, ids in ((Term, terms), (Role, roles)):
        if ids and model.objects.filter(pk__in=among(ids)).count() < len(ids):
            raise ProfileError("A term or role has just been deleted. Reload the page.")
    return lines


def role_choices() -> dict[int, str]:
    roles = Role.objects.values_list("id", "code", "meaning")
    return {
        pk: f"{meaning} ({code})" if code.isdigit() and meaning else code
        for pk, code, meaning in roles
    }


def rows_of(lines: Sequence[WeightedLine], reader: User) -> list[Row]:
    ids = {line.term_id for line in lines if line.term_id}
    terms = {term.pk: term for term in Term.objects.filter(pk__in=among(ids))}
    counts, roles, kinds = document_counts(ids, reader), role_choices(), dict(Line.Kind.choices)
    return [
        Row(
            line,
            terms.get(line.term_id or 0),
            str(kinds.get(line.kind, "")).lower(),
            roles.get(line.role_id or 0, ""),
            counts.get(line.term_id or 0),
        )
        for line in lines
    ]
