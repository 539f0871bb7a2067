from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver


@receiver(connection_created)
def plan_briefly(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """PostgreSQL takes longer to compile Postie's queries, or plan them anew, than to run them."""
    if connection.vendor == "postgresql":
        connection.connection.execute("SET jit = off; SET plan_cache_mode = force_generic_plan")
