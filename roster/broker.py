"""The Celery app. A message only wakes a worker: the database says whose turn it is."""

from celery import Celery
from django.conf import settings

SOLVE_TASK = "wardroster.solve"
_PATIENCE = 2
"""Seconds that pressing Solve may wait for a broker that doesn't answer."""

app = Celery("wardroster", broker=settings.CELERY_BROKER_URL, fixups=[])
app.conf.update(
    task_default_queue="wardroster",
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    worker_hijack_root_logger=False,
    worker_redirect_stdouts=False,
    worker_enable_remote_control=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)


def load() -> None:
    """Import now what Celery would on the first message. The broker is not contacted."""
    with app.connection_for_write(settings.CELERY_BROKER_URL) as connection:
        _loaded = app.amqp.send_task_message, app.backend, connection.transport


def send() -> None:
    """Tell the workers that a run waits, trying once."""
    options = {"max_retries": 0, "socket_connect_timeout": _PATIENCE, "socket_timeout": _PATIENCE}
    with app.connection_for_write(
        settings.CELERY_BROKER_URL, transport_options=options
    ) as connection:
        app.send_task(SOLVE_TASK, connection=connection, retry=False)
