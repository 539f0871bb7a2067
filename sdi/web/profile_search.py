"""A saved profile, run over the whole collection."""

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.views.decorators.http import require_http_methods

from common.pages.access import signed_in
from common.pages.paging import page_of
from documents.reports.downloads import results_download
from documents.reports.results import RESULT_FORMATS
from documents.web.search import PER_PAGE, ExportForm
from sdi.matching.retrospective import search_by_profile
from sdi.profiles.finding import managed_by
from sdi.profiles.lines import lines_of


@require_http_methods(["GET", "HEAD", "POST"])
def profile_search(request: HttpRequest, pk: int) -> HttpResponseBase:
    user = signed_in(request)
    profile = get_object_or_404(managed_by(user), pk=pk)
    ranking = search_by_profile(lines_of(profile), profile.hit_level, user=user)
    if request.method == "POST":
        form, abstracts = ExportForm(request.POST).chosen()
        return results_download(ranking.documents.tolist(), form, profile.name, abstracts, user)
    page = page_of(request, ranking, PER_PAGE)
    context = {"profile": profile, "page": page, "formats": RESULT_FORMATS}
    return render(request, "sdi/profile_search.html", context)


urlpatterns = [path("profiles/<int:pk>/search/", profile_search, name="profile-search")]
