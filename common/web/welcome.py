"""The ways to a first sign-in. Mail scanners follow links, so only a POST uses one up."""

from allauth.core import ratelimit
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from common.accounts import welcoming
from common.accounts.forms import EmailForm, FirstLibrarianForm, WelcomeForm
from common.accounts.people import choose_password, known_or_new, save_user
from common.errors import PostieError
from common.models import User
from common.pages.forms import errors_on, posted


@login_not_required
def first_librarian(request: HttpRequest, token: str) -> HttpResponse:
    if not welcoming.opens_the_library(token):
        return _used_up(request)
    form = FirstLibrarianForm(posted(request))
    if form.is_valid():
        with errors_on(form):
            user = known_or_new(form.cleaned_data["email"])
            _fill_in(user, form)
            welcoming.appoint_first_librarian(user, token)
            return _enter(request, user)
    return render(request, "common/accounts/first_librarian.html", {"form": form})


@login_not_required
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    user = welcoming.invited(token)
    if user is None:
        return _used_up(request)
    form = WelcomeForm(posted(request), initial={"name": user.name})
    if form.is_valid():
        with errors_on(form):
            _fill_in(user, form)
            return _enter(request, save_user(user))
    return render(request, "common/accounts/welcome.html", {"form": form, "invited": user})


@login_not_required
def sign_up(request: HttpRequest) -> HttpResponse:
    if not settings.POSTIE_SIGNUP_DOMAINS:
        return render(request, "account/signup_closed.html")
    form = EmailForm(posted(request))
    if form.is_valid():
        user = known_or_new(form.cleaned_data["email"])
        with errors_on(form, "email"):
            if not welcoming.may_sign_up(user.email):
                domains = " or ".join(settings.POSTIE_SIGNUP_DOMAINS)
                raise PostieError(f"Use an address at {domains}, or ask the library.")
            if not ratelimit.consume(request, action="request_login_code", key=user.email):
                raise PostieError("Too many requests. Wait a minute and try again.")
            if user.is_active and not welcoming.invite(user):
                raise PostieError("The email could not be sent. Please try again later.")
            messages.success(request, f"We have sent a link to {user.email}.")
            return redirect("account_login")
    return render(request, "common/accounts/sign_up.html", {"form": form})


def _fill_in(user: User, form: WelcomeForm) -> None:
    user.name = form.cleaned_data["name"] or user.name
    if password := form.cleaned_data["password"]:
        choose_password(user, password)


def _enter(request: HttpRequest, user: User) -> HttpResponse:
    login(request, user, settings.AUTHENTICATION_BACKENDS[0])
    return redirect("/")


def _used_up(request: HttpRequest) -> HttpResponse:
    messages.info(request, "That link has been used, or has expired.")
    return redirect("/" if request.user.is_authenticated else "account_login")


urlpatterns = [
    path("accounts/first/<str:token>/", first_librarian, name="first-librarian"),
    path("accounts/welcome/<str:token>/", welcome, name="welcome"),
    path("accounts/signup/", sign_up, name="sign-up"),
]
