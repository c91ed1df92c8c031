"""Many wards and many people at once, on PostgreSQL and Celery."""
