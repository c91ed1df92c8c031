from django.contrib.auth.views import LogoutView
from django.urls import path, re_path
from django.views.i18n import set_language

from roster.views import accounts, periods, site, wards

urlpatterns = [
    path("", wards.ward_list, name="wards"),
    path("wards/<int:ward_id>/rules/", wards.rule_list, name="rules"),
    path("periods/<int:period_id>/", periods.page, name="period"),
    path("periods/<int:period_id>/board/", periods.board, name="board"),
    path("periods/<int:period_id>/cells/", periods.edit_cells, name="edit-cells"),
    path("periods/<int:period_id>/locks/", periods.lock_cells, name="lock-cells"),
    path("periods/<int:period_id>/solve/", periods.solve, name="solve"),
    path("periods/<int:period_id>/stop/", periods.stop, name="stop"),
    path("periods/<int:period_id>/roster.xlsx", periods.workbook, name="workbook"),
    path("sign-in/", accounts.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("language/", set_language, name="language"),
    re_path(r"^colours/(?P<colours>[-0-9a-f]{6,700})\.css$", site.shift_colours, name="colours"),
    path("healthz", site.health, name="healthz"),
]
