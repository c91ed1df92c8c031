"""Addresses of places in the grid."""

from collections.abc import Iterable

from django.urls import reverse

from roster.models import Period
from solver.violation import Cell

_MOST_CELLS = 120
"""More would make an address too long for some servers."""


def cells_url(period: Period, cells: Iterable[Cell]) -> str:
    """The period's grid, with `cells` lit and the first of them selected."""
    named = [f"{cell.date}:{cell.nurse}" for cell in cells][:_MOST_CELLS]
    return reverse("period", args=[period.pk], query={"cell": named})
