from typing import Any

from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api.jobs import JobSerializer
from common.pages.access import signed_in
from common.rest.paging import PagingSerializer, page_schema, paged
from common.rest.parsing import valid
from documents.reports.catalog import ReportFormat, reports_for
from documents.reports.downloads import queue_report, report_download, report_for

_FORMATS = [form.value for form in ReportFormat]


class ReportOptionSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    help = serializers.CharField()
    choices = serializers.ListField(child=serializers.CharField(), help_text="Empty for free text.")
    default = serializers.CharField()


class ReportSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    options = ReportOptionSerializer(many=True)


class ReportOrderSerializer(serializers.Serializer[None]):
    format = serializers.ChoiceField(_FORMATS, default=ReportFormat.TEXT.value)
    options = serializers.DictField(child=serializers.CharField(allow_blank=True), default=dict)


def _order(data: Any) -> tuple[ReportFormat, dict[str, str]]:
    order = valid(ReportOrderSerializer, data)
    return ReportFormat(order["format"]), order["options"]


class ReportsView(APIView):
    @extend_schema(
        operation_id="reports_list",
        parameters=[PagingSerializer],
        responses=page_schema("Reports", ReportSerializer),
    )
    def get(self, request: Request) -> Response:
        """The reports that you may print, with their options."""
        return paged(request, list(reports_for(signed_in(request)).values()), ReportSerializer)


class ReportView(APIView):
    @extend_schema(
        parameters=[OpenApiParameter("format", enum=_FORMATS)],
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, name: str) -> StreamingHttpResponse:
        """The report as a file. Give its options as further parameters."""
        user = signed_in(request)
        report = report_for(user, name)
        options = request.query_params.dict()
        order = {"format": options.pop("format", ReportFormat.TEXT), "options": options}
        return report_download(report, *_order(order), user)

    @extend_schema(request=ReportOrderSerializer, responses={202: JobSerializer})
    def post(self, request: Request, name: str) -> Response:
        """Print a long report as a job, whose result is the file."""
        user = signed_in(request)
        job = queue_report(report_for(user, name), *_order(request.data), user)
        shown = JobSerializer(job, context={"request": request})
        return Response(shown.data, status.HTTP_202_ACCEPTED)


urlpatterns = [
    path("reports/", ReportsView.as_view(), name="reports"),
    path("reports/<slug:name>/", ReportView.as_view(), name="report"),
]
