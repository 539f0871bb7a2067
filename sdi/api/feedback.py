from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import GenericAPIView, ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.pages.access import signed_in
from common.rest.parsing import valid
from common.rest.permissions import IsLibrarian
from documents.models import Document
from sdi.api._profile_serializers import CitationSerializer
from sdi.feedback import proposals
from sdi.feedback.ratings import precisions, rate, ratings_of
from sdi.models import Rating
from sdi.profiles.finding import managed_by


class RatingSerializer(serializers.ModelSerializer[Rating]):
    document = CitationSerializer(read_only=True)

    class Meta:
        model = Rating
        fields = ("document", "useful", "rated_at")
        read_only_fields = ("rated_at",)


class Ratings(ListAPIView[Rating]):
    """What you have rated, the latest first."""

    serializer_class = RatingSerializer
    filterset_fields = ("useful",)

    def get_queryset(self) -> QuerySet[Rating]:
        if getattr(self, "swagger_fake_view", False):
            return Rating.objects.none()
        return ratings_of(signed_in(self.request)).select_related("document")


class DocumentRating(APIView):
    """Whether a document was useful to you."""

    serializer_class = RatingSerializer

    def get(self, request: Request, pk: int) -> Response:
        rating = get_object_or_404(ratings_of(signed_in(request)), document=pk)
        return Response(RatingSerializer(rating).data)

    def put(self, request: Request, pk: int) -> Response:
        document = self._document(pk)
        rate(signed_in(request), document, valid(RatingSerializer, request.data)["useful"])
        return self.get(request, pk)

    def delete(self, request: Request, pk: int) -> Response:
        rate(signed_in(request), self._document(pk), None)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _document(self, pk: int) -> Document:
        return get_object_or_404(Document.objects.visible_to(signed_in(self.request)), pk=pk)


class ProfileProposalSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    action = serializers.CharField()
    reason = serializers.CharField()
    term = serializers.CharField(source="label", help_text="Empty for the hit level alone.")
    weight = serializers.IntegerField(source="change.weight", help_text="0 removes the line.")
    hit_level = serializers.IntegerField(source="change.hit_level")
    effect = serializers.DictField(source="change.effect._asdict", child=serializers.IntegerField())


class ProfileProposalsSerializer(serializers.Serializer[Any]):
    results = ProfileProposalSerializer(many=True)


class ProposalAnswerSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    accept = serializers.BooleanField(help_text="False dismisses it for good.")


class Proposals(APIView):
    @extend_schema(responses=ProfileProposalsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Changes that the reader's ratings suggest, the best first."""
        profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
        found = {"results": proposals.proposals_for(profile)}
        return Response(ProfileProposalsSerializer(found).data)

    @extend_schema(request=ProposalAnswerSerializer, responses=ProfileProposalsSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Accept or dismiss one. Answers with the proposals that then stand."""
        profile = get_object_or_404(managed_by(signed_in(request)), pk=pk)
        answer = valid(ProposalAnswerSerializer, request.data)
        (proposals.accept if answer["accept"] else proposals.dismiss)(profile, answer["id"])
        return self.get(request, pk)


class PrecisionSerializer(serializers.Serializer[Any]):
    profile = serializers.IntegerField(source="profile_id")
    profile_name = serializers.CharField(source="profile")
    reader = serializers.EmailField(source="email")
    rated = serializers.IntegerField()
    useful = serializers.IntegerField()
    precision = serializers.FloatField()


class Precisions(GenericAPIView[Any]):
    permission_classes = (IsLibrarian,)
    filter_backends = ()

    @extend_schema(responses=PrecisionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Of each profile's rated hits, the share that was useful. For librarians."""
        page = self.paginate_queryset(precisions())
        return self.get_paginated_response(PrecisionSerializer(page, many=True).data)


urlpatterns = [
    path("ratings/", Ratings.as_view(), name="ratings"),
    path("documents/<int:pk>/rating/", DocumentRating.as_view(), name="document-rating"),
    path("profiles/<int:pk>/proposals/", Proposals.as_view(), name="profile-proposals"),
    path("precision/", Precisions.as_view(), name="precision"),
]
