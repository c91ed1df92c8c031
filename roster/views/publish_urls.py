"""The routes of publishing, and of all that nurses do with a published roster."""

from django.urls import path

from roster.views import publishing, swaps, versions
from roster.views.my import calendar, published
from roster.views.my import swaps as my_swaps

_PERIOD = "periods/<int:period_id>/"
_MY = "my/wards/<int:ward_id>/"
_SHIFTS = f"{_MY}shifts/<int:period_id>/"
_ROSTER = f"{_MY}roster/<int:period_id>/"

urlpatterns = [
    path(f"{_PERIOD}publish/", publishing.publish, name="publish"),
    path(
        f"{_PERIOD}versions/published/<int:number>/restore/",
        versions.restore_published,
        name="restore-published",
    ),
    path(f"{_PERIOD}swaps/", swaps.page, name="swaps"),
    path(f"{_PERIOD}swaps/<int:swap_id>/", swaps.decide, name="decide-swap"),
    path(f"{_MY}shifts/", published.shifts, name="my-shifts"),
    path(_SHIFTS, published.shifts, name="my-period-shifts"),
    path(f"{_SHIFTS}seen/", published.seen, name="my-seen"),
    path(f"{_MY}roster/", published.roster, name="my-roster"),
    path(_ROSTER, published.roster, name="my-period-roster"),
    path(f"{_ROSTER}days/<int:day>/", published.day, name="my-day"),
    path(f"{_MY}swaps/", my_swaps.page, name="my-swaps"),
    path(f"{_MY}swaps/new/<int:period_id>/", my_swaps.new, name="my-new-swap"),
    path(f"{_MY}swaps/<int:swap_id>/", my_swaps.answer, name="my-swap"),
    path(f"{_MY}calendar/", calendar.page, name="my-calendar"),
    path(f"{_MY}calendar.ics", calendar.download, name="my-calendar-file"),
    path("my/calendar/<slug:token>.ics", calendar.feed, name="my-feed"),
]
