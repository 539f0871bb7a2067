"""Reading a setting from the environment, or saying what is wrong with it."""

import os
import re

from common.errors import PostieError


def positive(name: str, default: float) -> float:
    try:
        value = float(os.environ.get(name) or default)
    except ValueError:
        value = 0
    if not 0 < value < 1e6:
        raise PostieError(f"{name} must be a number above 0, such as {default}.")
    return value


def listed(name: str) -> list[str]:
    return os.environ.get(name, "").lower().replace(",", " ").split()


def shaped(name: str, default: str, pattern: str, example: str) -> str:
    value = os.environ.get(name) or default
    if not re.fullmatch(pattern, value):
        raise PostieError(f"{name} must be {example}.")
    return value
