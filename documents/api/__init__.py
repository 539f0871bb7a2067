"""Routes under /api/v1/. Each module that has any lists them in its own `urlpatterns`."""
