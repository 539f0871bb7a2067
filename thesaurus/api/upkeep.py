"""The thesaurus as a whole: its history, check and export, its vocabularies and sections."""

from typing import Any

from django.db.models import Q, QuerySet
from django.http import StreamingHttpResponse
from django.urls import path
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from common.pages.access import signed_in
from common.rest.filters import IdFilter
from common.rest.parsing import valid
from common.rest.permissions import IsLibrarian, LibrarianWrites
from thesaurus.api._edits import DryRunSerializer, EditOutcomeSerializer
from thesaurus.downloads import thesaurus_download
from thesaurus.editing.checking import Fault, check
from thesaurus.editing.history import history, undo
from thesaurus.formats import FORMATS
from thesaurus.models import Edit, Section, Vocabulary
from thesaurus.sections import delete_section, save_section
from thesaurus.vocabularies import order_vocabularies, vocabularies

tagged = extend_schema(tags=["thesaurus"])


class EditSerializer(serializers.ModelSerializer[Edit]):
    made_by = serializers.CharField(source="made_by.email", allow_null=True)
    undone_by = serializers.CharField(source="undone_by.email", allow_null=True)
    changes = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Edit
        exclude = ("journal",)


class EditFilter(filters.FilterSet):  # type: ignore[misc]
    term = IdFilter(method="of_term")
    action = filters.ChoiceFilter(choices=Edit.Action.choices)
    undone = filters.BooleanFilter("undone_at", "isnull", exclude=True)

    def of_term(self, edits: QuerySet[Edit], _: str, pk: int) -> QuerySet[Edit]:
        return edits.filter(Q(term_id=pk) | Q(other_id=pk))


@tagged
class History(viewsets.ReadOnlyModelViewSet[Edit]):
    """The edits of the thesaurus, the latest first."""

    queryset = history()
    serializer_class = EditSerializer
    permission_classes = (IsLibrarian,)
    filterset_class = EditFilter
    lookup_value_converter = "int"

    @extend_schema(request=DryRunSerializer, responses=EditOutcomeSerializer)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: int) -> Response:
        """Refused while a later edit builds on this one."""
        edit, asked = self.get_object(), valid(DryRunSerializer, request.data)
        outcome = undo(edit.pk, by=signed_in(request).pk, **asked)
        return Response(EditOutcomeSerializer(outcome).data)


class FaultSerializer(serializers.Serializer[Any]):
    fault = serializers.ChoiceField([fault.value for fault in Fault], required=False)


class FindingSerializer(FaultSerializer):
    term_id = serializers.IntegerField()
    term = serializers.CharField()
    detail = serializers.CharField()


@tagged
class Check(generics.GenericAPIView[Any]):
    serializer_class = FindingSerializer
    permission_classes = (IsLibrarian,)
    filter_backends = ()

    @extend_schema(parameters=[FaultSerializer], responses=FindingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Cycles, orphans, redundant or clashing relations, shared labels and chains of SEE."""
        fault = valid(FaultSerializer, request.query_params).get("fault")
        page = self.paginate_queryset([f for f in check() if not fault or f.fault == fault])
        return self.get_paginated_response(FindingSerializer(page, many=True).data)


class ThesaurusExportSerializer(serializers.Serializer[None]):
    format = serializers.ChoiceField(list(FORMATS), default="csv")
    vocabulary = serializers.CharField(default="", allow_blank=True, help_text="Only this one.")


@tagged
class Export(APIView):
    permission_classes = (IsLibrarian,)

    @extend_schema(
        parameters=[ThesaurusExportSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request) -> StreamingHttpResponse:
        """The thesaurus as a file, ghost relations and hidden variants included."""
        asked = valid(ThesaurusExportSerializer, request.query_params)
        return thesaurus_download(asked["format"], asked["vocabulary"])


class VocabularySerializer(serializers.ModelSerializer[Vocabulary]):
    terms = serializers.IntegerField(source="size")

    class Meta:
        model = Vocabulary
        fields = ("id", "name", "precedence", "terms")


class VocabularyOrderSerializer(serializers.Serializer[None]):
    names = serializers.ListField(child=serializers.CharField(), min_length=1, max_length=1000)


@tagged
class Vocabularies(mixins.ListModelMixin, viewsets.GenericViewSet[Vocabulary]):
    """In the order that settles a shared label."""

    queryset = vocabularies()
    serializer_class = VocabularySerializer
    permission_classes = (LibrarianWrites,)

    @extend_schema(request=VocabularyOrderSerializer, responses=VocabularySerializer(many=True))
    @action(detail=False, methods=["post"])
    def order(self, request: Request) -> Response:
        """Put those named first, in this order."""
        order_vocabularies(valid(VocabularyOrderSerializer, request.data)["names"])
        return self.list(request)


class SectionSerializer(serializers.Serializer[Section]):
    number = serializers.IntegerField(read_only=True)
    name = serializers.CharField()

    def create(self, validated_data: dict[str, Any]) -> Section:
        return save_section(validated_data["name"])

    def update(self, instance: Section, validated_data: dict[str, Any]) -> Section:
        return save_section(validated_data.get("name", instance.name), instance.number)


@tagged
class Sections(viewsets.ModelViewSet[Section]):
    """A new section gets the next number. Only an empty one can be deleted."""

    queryset = Section.objects.all()
    serializer_class = SectionSerializer
    permission_classes = (LibrarianWrites,)
    lookup_value_converter = "int"
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]

    def perform_destroy(self, instance: Section) -> None:
        delete_section(instance)


router = SimpleRouter(use_regex_path=False)
router.register("thesaurus/history", History, "thesaurus-edit")
router.register("vocabularies", Vocabularies, "vocabulary")
router.register("sections", Sections, "section")

urlpatterns = [
    path("thesaurus/check/", Check.as_view(), name="thesaurus-check"),
    path("thesaurus/export/", Export.as_view(), name="thesaurus-export"),
    *router.urls,
]
