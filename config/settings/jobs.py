"""Celery, its broker, the cache and the log."""

import os
from typing import Any
from urllib.parse import urlsplit

from common.errors import PostieError
from config.environment import positive
from config.settings.base import POSTIE_HOME

REDIS_URL = os.environ.get("REDIS_URL", "")
POSTIE_REDIS_PREFIX = os.environ.get("POSTIE_REDIS_PREFIX") or "postie"
POSTIE_TICK_SECONDS = positive("POSTIE_TICK_SECONDS", 10)
POSTIE_LEASE_SECONDS = positive("POSTIE_LEASE_SECONDS", 60)
POSTIE_KEEP_JOBS_DAYS = positive("POSTIE_KEEP_JOBS_DAYS", 30)
POSTIE_PROFILES_PER_JOB = max(int(positive("POSTIE_PROFILES_PER_JOB", 10_000)), 1)
POSTIE_CELERY_APP = "config.celery.app"

if REDIS_URL and urlsplit(REDIS_URL).scheme not in ("redis", "rediss"):
    raise PostieError("REDIS_URL must start with redis:// or rediss://, or be unset.")

CELERY_TASK_DEFAULT_QUEUE = "jobs"
CELERY_TASK_IGNORE_RESULT = True
CELERY_ACCEPT_CONTENT = ["json"]
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
CACHES: dict[str, dict[str, Any]]

if REDIS_URL:
    _timeouts = {"socket_connect_timeout": 3, "socket_timeout": 10}
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS = {"global_keyprefix": f"{POSTIE_REDIS_PREFIX}:", **_timeouts}
    CACHES = {
        "default": {
            "BACKEND": "django.core.cache.backends.redis.RedisCache",
            "LOCATION": REDIS_URL,
            "KEY_PREFIX": f"{POSTIE_REDIS_PREFIX}:cache",
            "OPTIONS": _timeouts,
        }
    }
else:
    CELERY_BROKER_TRANSPORT = "config.broker:Transport"
    CELERY_BROKER_URL = "embedded://home"
    # With a limit, a polling worker pauses for seconds each time that it is reached.
    CELERY_WORKER_PREFETCH_MULTIPLIER = 0
    CELERY_BROKER_TRANSPORT_OPTIONS = {"path": str(POSTIE_HOME / "broker.sqlite3")}
    CACHES = {
        "default": {
            "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
            "LOCATION": str(POSTIE_HOME / "cache"),
            "OPTIONS": {"MAX_ENTRIES": 2000},
        }
    }

_level = (os.environ.get("POSTIE_LOG_LEVEL") or "warning").upper()
if _level not in ("DEBUG", "INFO", "WARNING", "ERROR"):
    raise PostieError("POSTIE_LOG_LEVEL must be debug, info, warning or error.")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": _level},
    "loggers": {
        "django": {"handlers": [], "level": _level},
        # Each 404 and each queued request would be a line, and an address may hold a token.
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
        # Every tick would be three lines.
        "celery": {"level": "DEBUG" if _level == "DEBUG" else "WARNING"},
    },
}
