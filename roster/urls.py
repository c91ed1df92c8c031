from django.contrib.auth.views import LogoutView
from django.urls import path, re_path
from django.views.i18n import set_language

from roster.views import (
    account_urls,
    accounts,
    answer_urls,
    grid_urls,
    import_urls,
    publish_urls,
    request_urls,
    rule_urls,
    setup_urls,
    site,
    trouble,
    wards,
)

handler400 = trouble.bad_request
handler500 = trouble.server_error

urlpatterns = [
    path("", wards.ward_list, name="wards"),
    *account_urls.urlpatterns,
    *rule_urls.urlpatterns,
    *setup_urls.urlpatterns,
    *grid_urls.urlpatterns,
    *import_urls.urlpatterns,
    *answer_urls.urlpatterns,
    *request_urls.urlpatterns,
    *publish_urls.urlpatterns,
    path("sign-in/", accounts.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("language/", set_language, name="language"),
    re_path(r"^colours/(?P<colours>[-0-9a-f]{6,700})\.css$", site.shift_colours, name="colours"),
    path("healthz", site.health, name="healthz"),
]
