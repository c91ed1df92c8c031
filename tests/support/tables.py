"""All that a database holds."""

from django.apps import apps


def everything():
    """Each table's rows, in order."""
    models = apps.get_app_config("roster").get_models()
    return {model.__name__: list(model._base_manager.order_by("pk").values()) for model in models}
