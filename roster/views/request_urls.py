"""The routes by which nurses get access and send their requests."""

from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from roster.views import invitations, requests
from roster.views.my import account, home, invitation, standing
from roster.views.my import requests as my_requests

_HER_WARD = "my/wards/<int:ward_id>"
_ACCESS = "wards/<int:ward_id>/nurses/access"
_DESK = "periods/<int:period_id>/requests"

urlpatterns = [
    path("my/", home.home, name="my"),
    path("my/sign-in/", account.SignIn.as_view(), name="my-sign-in"),
    path("my/invitation/", invitation.by_code, name="my-invitation-code"),
    path("my/invitation/<str:token>/", invitation.page, name="my-invitation"),
    path(f"{_HER_WARD}/account/", account.page, name="my-account"),
    path("my/sign-out/", LogoutView.as_view(next_page="my-sign-in"), name="my-sign-out"),
    path("my/language/", set_language, name="my-language"),
    path(f"{_HER_WARD}/requests/", my_requests.current, name="my-requests"),
    path(f"{_HER_WARD}/requests/<int:period_id>/", my_requests.page, name="my-period-requests"),
    path(f"{_HER_WARD}/requests/standing/", standing.page, name="my-standing"),
    path(f"{_ACCESS}/", invitations.page, name="invitations"),
    path(f"{_ACCESS}/<int:item_id>/reset/", invitations.reset, name="reset-nurse"),
    path(f"{_DESK}/", requests.page, name="requests"),
    path(f"{_DESK}/window/", requests.set_window, name="request-window"),
    path(f"{_DESK}/decide/", requests.decide, name="decide-requests"),
    path(f"{_DESK}/withdraw/", requests.withdraw, name="withdraw-request"),
    path(f"{_DESK}/none/", requests.answer_none, name="no-requests"),
]
