"""The routes by which a ward is set up."""

from django.urls import URLPattern, path

from roster.views import calendars, first_account, history, items, leavers, shifts, staff, wards

_WARD = "wards/<int:ward_id>"
_PERIOD = "periods/<int:period_id>"

urlpatterns: list[URLPattern] = [
    path("first-account/<str:token>/", first_account.page, name="first-account"),
    path("wards/new/", wards.new_ward, name="new-ward"),
    path(f"{_WARD}/", wards.ward_page, name="ward"),
    path(f"{_WARD}/settings/", wards.settings, name="ward-settings"),
    path(f"{_WARD}/settings/delete/", wards.delete_ward, name="delete-ward"),
    path(f"{_WARD}/nurses/", staff.nurse_list, name="nurses"),
    path(f"{_WARD}/nurses/borrow/", staff.nurse_page, {"borrowed": True}, name="borrow-nurse"),
    path(f"{_WARD}/nurses/samples/remove/", items.remove_placeholders, name="remove-samples"),
    path(f"{_WARD}/nurses/left/", leavers.page, name="leavers"),
    path(f"{_WARD}/nurses/<int:item_id>/anonymise/", leavers.anonymise, name="anonymise-nurse"),
    path(f"{_WARD}/groups/", staff.tick_table, name="groups"),
    path(f"{_WARD}/shifts/", shifts.shift_list, name="shifts"),
    path(f"{_WARD}/holidays/", calendars.holidays, name="holidays"),
    path(
        f"{_WARD}/holidays/<int:item_id>/remove/", calendars.remove_holiday, name="remove-holiday"
    ),
    path(f"{_PERIOD}/drop/", wards.drop_period, name="drop-period"),
    path(f"{_PERIOD}/days-before/", history.days_before, name="days-before"),
    path(f"{_PERIOD}/events/", calendars.events, name="events"),
]
for one, page in (
    ("nurse", staff.nurse_page),
    ("group", staff.group_page),
    ("shift", shifts.shift_page),
):
    listed, kind = f"{_WARD}/{one}s", {"kind": f"{one}s"}
    urlpatterns += [
        path(f"{listed}/new/", page, name=f"new-{one}"),
        path(f"{listed}/<int:item_id>/", page, name=one),
        path(f"{listed}/<int:item_id>/move/", items.move, kind, name=f"move-{one}"),
        path(f"{listed}/<int:item_id>/remove/", items.remove, kind, name=f"remove-{one}"),
    ]
