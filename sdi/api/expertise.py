from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.pages.access import signed_in
from common.rest.paging import Paging, PagingSerializer, page_schema, paged
from documents.api.search import QuerySerializer, asked, found_by
from documents.search.collection import visible_to
from sdi.expertise import directory, experts


class PersonSerializer(serializers.Serializer[Any]):
    email = serializers.CharField(source="person.email")
    name = serializers.CharField(source="person.name")


class EvidenceSerializer(serializers.Serializer[Any]):
    term = serializers.CharField()
    weight = serializers.IntegerField()
    implied = serializers.BooleanField()


class FollowerSerializer(PersonSerializer):
    weight = serializers.IntegerField()
    evidence = EvidenceSerializer(many=True)


class AuthorSerializer(PersonSerializer):
    documents = serializers.IntegerField()


class WrittenSerializer(serializers.Serializer[Any]):
    term = serializers.CharField()
    documents = serializers.IntegerField()


class KnowledgeSerializer(PersonSerializer):
    follows = EvidenceSerializer(many=True)
    written = WrittenSerializer(many=True)


class GapSerializer(WrittenSerializer):
    followers = serializers.IntegerField()


class NameSerializer(serializers.Serializer[None]):
    name = serializers.CharField(
        default="", allow_blank=True, help_text="Part of a name or address."
    )


class TopicView(APIView):
    @extend_schema(
        parameters=[QuerySerializer, PagingSerializer],
        responses=page_schema(
            "Experts",
            FollowerSerializer,
            read_as=serializers.CharField(),
            authors=AuthorSerializer(many=True),
        ),
    )
    def get(self, request: Request) -> Response:
        """Who follows the terms of a query and, apart, which readers wrote what it finds."""
        found = found_by(request, asked(request, QuerySerializer))
        response = paged(request, experts.followers(found), FollowerSerializer)
        response.data["read_as"] = found.read_as
        response.data["authors"] = AuthorSerializer(experts.authors(found), many=True).data
        return response


class PeopleView(APIView):
    @extend_schema(
        parameters=[NameSerializer, PagingSerializer],
        responses=page_schema("KnownPeople", KnowledgeSerializer),
    )
    def get(self, request: Request) -> Response:
        """What each person follows and has written on."""
        visible = visible_to(signed_in(request))
        known: Any = directory.known_people(visible, asked(request, NameSerializer)["name"])
        paging = Paging()
        page = directory.by_person(paging.paginate_queryset(known, request) or [], visible)
        return paging.get_paginated_response(KnowledgeSerializer(page, many=True).data)


class GapsView(APIView):
    @extend_schema(parameters=[PagingSerializer], responses=page_schema("Gaps", GapSerializer))
    def get(self, request: Request) -> Response:
        """Terms that several people follow and no one here has written on."""
        return paged(request, list(directory.gaps(visible_to(signed_in(request)))), GapSerializer)


urlpatterns = [
    path("who-knows-what/", TopicView.as_view(), name="who-knows-what"),
    path("who-knows-what/people/", PeopleView.as_view(), name="who-knows-what-people"),
    path("who-knows-what/gaps/", GapsView.as_view(), name="who-knows-what-gaps"),
]
