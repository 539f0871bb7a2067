from typing import Any

from django.db.models import Prefetch, QuerySet, prefetch_related_objects
from django.shortcuts import get_object_or_404
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.serializers import BaseSerializer
from rest_framework.viewsets import ModelViewSet

from common.accounts.people import user_with
from common.models.users import normal_email
from common.pages.access import signed_in
from common.rest.filters import EmailFilter, IdFilter
from common.rest.parsing import valid
from sdi.api import _profile_serializers as shapes
from sdi.models import Line, Profile
from sdi.preview.previewing import preview
from sdi.profiles import drafts
from sdi.profiles.finding import copyable_by, managed_by
from sdi.profiles.lines import lines_of
from sdi.profiles.saving import save_profile

_LINES = Prefetch("lines", Line.objects.select_related("term", "role").order_by("id"))


class ProfileFilter(filters.FilterSet):  # type: ignore[misc]
    reader = EmailFilter("reader__email")
    term = IdFilter("lines__term")

    class Meta:
        model = Profile
        fields = ("name", "active", "listed", "starter")


class Profiles(ModelViewSet[Profile]):
    """Your profiles; for a librarian, everyone's. Sending `lines` replaces all of them."""

    queryset = Profile.objects.none()
    serializer_class = shapes.ProfileSerializer
    filterset_class = ProfileFilter
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Profile]:
        managed = managed_by(signed_in(self.request)).distinct()
        return managed.select_related("reader").prefetch_related(_LINES).order_by("id")

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "notes": []}

    def perform_create(self, serializer: BaseSerializer[Profile]) -> None:
        serializer.instance = Profile(reader=signed_in(self.request))
        self.perform_update(serializer)

    def perform_update(self, serializer: BaseSerializer[Profile]) -> None:
        profile: Any = serializer.instance
        asked = dict(serializer.validated_data)
        email = normal_email(asked.pop("reader", {}).get("email", profile.reader.email))
        handed_over = email != profile.reader.email
        offered = asked.get("starter", profile.starter) != profile.starter
        if (handed_over or offered) and not signed_in(self.request).is_librarian:
            raise PermissionDenied("Only a librarian can name another reader, or set `starter`.")
        if handed_over and profile.pk:
            raise ValidationError({"reader": "A profile keeps its reader. Copy it instead."})
        if handed_over:
            profile.reader = user_with(email)
        lines, notes = shapes.as_lines(asked.pop("lines")) if "lines" in asked else (None, [])
        serializer.context["notes"].extend(notes)
        for name, value in asked.items():
            setattr(profile, name, value)
        serializer.instance = self.get_queryset().get(pk=save_profile(profile, lines).pk)

    @extend_schema(responses=shapes.StarterSerializer(many=True), filters=False)
    @action(detail=False)
    def starters(self, request: Request) -> Response:
        """The profiles that any reader may copy."""
        offered = (
            Profile.objects.filter(starter=True).prefetch_related(_LINES).order_by("name", "id")
        )
        page = self.paginate_queryset(offered)
        return self.get_paginated_response(shapes.StarterSerializer(page, many=True).data)

    @extend_schema(request=shapes.TrialSerializer, responses=shapes.ProfilePreviewSerializer)
    @action(["post"], detail=False)
    def preview(self, request: Request) -> Response:
        """What some lines, a profile, or an edit of one would have caught. Stores nothing."""
        asked, user = valid(shapes.TrialSerializer, request.data), signed_in(request)
        saved = None
        if "profile" in asked:
            saved = get_object_or_404(managed_by(user), pk=asked["profile"])
        elif "lines" not in asked:
            raise ValidationError("Give `lines`, `profile` or both.")
        lines = (
            lines_of(saved)
            if saved and "lines" not in asked
            else shapes.as_lines(asked["lines"])[0]
        )
        level = asked.get("hit_level") or (saved.hit_level if saved else drafts.USUAL_WEIGHT)
        found = preview(lines, level, saved.reader if saved else user, saved)
        return Response(shapes.ProfilePreviewSerializer(found).data)

    @extend_schema(request=shapes.OriginSerializer, responses=shapes.DraftSerializer)
    @action(["post"], detail=False)
    def draft(self, request: Request) -> Response:
        """A profile made from a search, documents or another profile. POST it to store it."""
        asked, user = valid(shapes.OriginSerializer, request.data), signed_in(request)
        if len(asked) != 1:
            raise ValidationError("Give one of `q`, `documents` and `copy`.")
        if "q" in asked:
            draft = drafts.from_search(asked["q"], user)
        elif "documents" in asked:
            draft = drafts.from_documents(asked["documents"], user)
        else:
            source = get_object_or_404(copyable_by(user), pk=asked["copy"])
            draft = drafts.from_profile(source, user)
        lines = [Line(**line._asdict()) for line in draft.lines]
        prefetch_related_objects(lines, "term", "role")
        return Response(shapes.DraftSerializer(vars(draft) | {"lines": lines}).data)


router = SimpleRouter(use_regex_path=False)
router.register("profiles", Profiles, "profile")
urlpatterns = router.urls
