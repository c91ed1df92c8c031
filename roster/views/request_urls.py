"""The routes by which nurses get access and send their requests."""

from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from roster.views.my import home
from roster.views.my import requests as my_requests

urlpatterns = [
    path("my/", home.home, name="my"),
    path("my/sign-out/", LogoutView.as_view(next_page="my"), name="my-sign-out"),
    path("my/language/", set_language, name="my-language"),
    path("my/wards/<int:ward_id>/requests/", my_requests.page, name="my-requests"),
]
