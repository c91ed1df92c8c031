"""The site's tables as they were at some set of migrations, which need not be today's."""

from collections.abc import Collection

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

APP = "roster"


def applied_migrations() -> list[str]:
    return sorted(
        name for app, name in MigrationRecorder(connection).applied_migrations() if app == APP
    )


def known_migrations() -> list[str]:
    return sorted(name for app, name in MigrationLoader(None).disk_migrations if app == APP)


def tables_at(migrations: Collection[str]) -> dict[str, type[Model]]:
    """Django's own tables, and the unused links to them, hold nothing that a site would miss."""
    state = MigrationLoader(None).project_state([(APP, name) for name in migrations])
    models = state.apps.get_app_config(APP).get_models(include_auto_created=True)
    return {
        model._meta.db_table: model
        for model in models
        if not model._meta.proxy
        and all(
            field.related_model._meta.app_label == APP
            for field in model._meta.local_concrete_fields
            if field.related_model
        )
    }
