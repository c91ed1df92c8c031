import pytest
from django.urls import reverse

from roster.models import User
from roster.problems import problem_of
from roster.services.wards import import_ward
from roster.views import setup_urls
from tests.support.small_ward import small_ward

ROUTES = [route for route in setup_urls.urlpatterns if "item_id" in route.pattern.converters]


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.name)
def test_an_item_is_reached_only_by_its_own_wards_head(client, head, period, route):
    ward, other = period.ward, User.objects.create_user("other")
    others = import_ward(small_ward(name="5 South"), heads=[other]).ward
    item = getattr(ward, route.name.rpartition("-")[2] + "s").last()
    url = reverse(route.name, args=[ward.pk, item.pk])
    before = problem_of(period)

    assert client.post(url).url.startswith("/sign-in/")
    client.force_login(other)
    assert client.post(url).status_code == 404
    client.post(reverse(route.name, args=[others.pk, item.pk]), {"name": "Hers", "way": "up"})
    assert problem_of(period) == before
    client.force_login(head)
    assert client.post(url, follow=True).status_code == 200
