"""Programs that measure. They are never run as tests."""
