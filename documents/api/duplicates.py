"""Groups of duplicates, doubtful pairs, and a librarian's decisions on them."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import GenericViewSet

from common.pages.access import signed_in
from common.rest.parsing import valid
from common.rest.permissions import IsLibrarian
from documents.cataloguing.listing import documents_named
from documents.duplicates import deciding
from documents.duplicates.listing import doubtful_pairs, group_of, groups, work_ids
from documents.models import Document

_MOST_AT_ONCE = 20


class AccessionsSerializer(serializers.Serializer[Any]):
    accessions = serializers.ListField(
        child=serializers.CharField(), min_length=1, max_length=_MOST_AT_ONCE
    )


class WorkSerializer(serializers.Serializer[Any]):
    accessions = serializers.ListField(child=serializers.CharField())
    documents = serializers.ListField(child=serializers.IntegerField(), help_text="Their ids.")
    title = serializers.CharField(help_text="Of the first record.")


class DoubtfulPairSerializer(WorkSerializer):
    reason = serializers.CharField()


def _described(documents: list[Document]) -> dict[str, object]:
    return {
        "accessions": [document.accession for document in documents],
        "documents": [document.pk for document in documents],
        "title": documents[0].title,
    }


def _named(request: Request) -> list[Document]:
    return documents_named(valid(AccessionsSerializer, request.data)["accessions"])


class Duplicates(GenericViewSet[Any]):
    permission_classes = (IsLibrarian,)
    serializer_class = WorkSerializer
    filter_backends = ()

    @extend_schema(parameters=[OpenApiParameter("q", description="An accession, or title words.")])
    def list(self, request: Request) -> Response:
        """The groups of records that are taken to be one work."""
        ids: Any = work_ids(request.query_params.get("q", "").strip())
        page = self.paginate_queryset(ids) or []
        return self.get_paginated_response([_described(group) for group in groups(page)])

    @extend_schema(responses=DoubtfulPairSerializer(many=True))
    @action(detail=False)
    def doubtful(self, request: Request) -> Response:
        """The pairs that wait for a librarian."""
        page = self.paginate_queryset(doubtful_pairs()) or []
        pairs = [_described([pair.first, pair.second]) | {"reason": pair.reason} for pair in page]
        return self.get_paginated_response(pairs)

    @extend_schema(request=AccessionsSerializer, responses=WorkSerializer)
    @action(detail=False, methods=["post"])
    def join(self, request: Request) -> Response:
        """Make one work of these records, for good."""
        documents = _named(request)
        deciding.join(documents, signed_in(request))
        return Response(_described(group_of(documents[0])))

    @extend_schema(request=AccessionsSerializer, responses={204: None})
    @action(detail=False, methods=["post"])
    def split(self, request: Request) -> Response:
        """Take one record out of its work, or keep several apart, for good."""
        deciding.separate(_named(request), signed_in(request))
        return Response(status=204)


router = SimpleRouter()
router.register("duplicates", Duplicates, basename="duplicates")
urlpatterns = router.urls
