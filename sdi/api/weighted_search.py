from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.pages.access import signed_in
from common.rest.paging import PagingSerializer, page_schema, paged
from common.rest.parsing import valid
from documents.api.search import FoundDocumentSerializer
from sdi.api._profile_serializers import ReasonSerializer, an_id, as_lines, lines_field
from sdi.matching.retrospective import search_by_profile
from sdi.models import Profile
from sdi.profiles.finding import managed_by
from sdi.profiles.lines import checked, lines_of


class WeightedSearchSerializer(serializers.Serializer[None]):
    profile = an_id(required=False)
    lines = lines_field(required=False)
    hit_level = serializers.IntegerField(required=False, help_text="The profile's, or else 5.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("profile" in attrs) == ("lines" in attrs):
            raise serializers.ValidationError("Give either a saved profile's id or lines.")
        return attrs


class RankedHitSerializer(FoundDocumentSerializer):
    link = serializers.CharField()
    score = serializers.IntegerField()
    matched = ReasonSerializer(source="reasons", many=True)


class WeightedSearchView(APIView):
    @extend_schema(
        request=WeightedSearchSerializer,
        parameters=[PagingSerializer],
        responses=page_schema("RankedHits", RankedHitSerializer),
    )
    def post(self, request: Request) -> Response:
        """Rank the whole collection by a profile, saved or not. Nothing is stored."""
        user = signed_in(request)
        values = valid(WeightedSearchSerializer, request.data)
        if "profile" in values:
            profile = get_object_or_404(managed_by(user), pk=values["profile"])
            lines = lines_of(profile)
        else:
            profile, (lines, _) = Profile(), as_lines(values["lines"])
        hit_level = values.get("hit_level", profile.hit_level)
        ranking = search_by_profile(checked(lines, hit_level), hit_level, user=user)
        return paged(request, ranking, RankedHitSerializer)


urlpatterns = [path("search/weighted/", WeightedSearchView.as_view(), name="search-weighted")]
