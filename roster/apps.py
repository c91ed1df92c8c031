from django.apps import AppConfig
from django.utils.translation import get_language

from solver import language


class RosterConfig(AppConfig):
    name = "roster"
    verbose_name = "Wardroster"

    def ready(self) -> None:
        language.follow(get_language)
