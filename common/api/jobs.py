from typing import Any

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import routers, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from common.jobs import queue
from common.jobs.downloads import download
from common.jobs.progress import with_progress
from common.models import Job
from common.pages.access import signed_in
from common.rest.parsing import valid
from common.rest.permissions import IsLibrarian


class JobSerializer(serializers.ModelSerializer[Job]):
    result = serializers.DictField()

    class Meta:
        model = Job
        fields = read_only_fields = (
            *("id", "kind", "title", "state", "finished", "attempts"),
            *("stage", "done", "total", "result", "error"),
            *("created_at", "due_at", "started_at", "finished_at", "seconds"),
        )

    def to_representation(self, instance: Job) -> dict[str, Any]:
        return super().to_representation(with_progress(instance))


class ChoreSerializer(serializers.Serializer[None]):
    kind = serializers.ChoiceField(queue.CHORES)


class JobViewSet(viewsets.ReadOnlyModelViewSet[Job]):
    """Your own jobs, newest first. A librarian sees everyone's."""

    queryset = Job.objects.none()
    serializer_class = JobSerializer
    filterset_fields = ("state", "kind")

    def get_queryset(self) -> QuerySet[Job]:
        if getattr(self, "swagger_fake_view", False):
            return Job.objects.none()
        return Job.objects.visible_to(signed_in(self.request)).order_by("-pk")

    def get_permissions(self) -> list[Any]:
        return [IsLibrarian() if self.action == "create" else IsAuthenticated()]

    @extend_schema(request=ChoreSerializer, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Start a match, a re-posting or a cleaning now. For librarians."""
        job = queue.start_chore(valid(ChoreSerializer, request.data)["kind"], signed_in(request))
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Queue a failed or cancelled job again."""
        return Response(JobSerializer(queue.retry(self.get_object())).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Take back a waiting job, or dismiss a failed one."""
        return Response(JobSerializer(queue.cancel(self.get_object())).data)

    @extend_schema(responses={(200, "*/*"): bytes})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> StreamingHttpResponse:
        """The file that the job made, if its result names one."""
        return download(signed_in(request), self.get_object().result.get("file"))


router = routers.SimpleRouter()
router.register("jobs", JobViewSet)
urlpatterns = router.urls
