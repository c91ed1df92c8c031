from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import get_language

from roster.logs import log_threads_failures
from solver import language


class RosterConfig(AppConfig):
    name = "roster"
    verbose_name = "Wardroster"

    def ready(self) -> None:
        from roster.middleware.sign_ins import on_sign_in

        language.follow(get_language)
        user_logged_in.connect(on_sign_in)
        log_threads_failures()
