"""Stemming and cutting words on another core, while an import writes everything else.

A plain subprocess, since `multiprocessing` would run a caller's script a second time.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Self

from documents.text.tokens import Tokenizer
from thesaurus.chemistry.segmenting import Segmenter

Texts = tuple[str, str, list[str], list[str]]
"""Title, abstract, keywords and authors."""


class SecondProcess:
    """Call `ask`, then `answer`. If it cannot start or has died, there is just no answer."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def ask(self, segmenter: Segmenter, documents: Sequence[Texts]) -> None:
        if self._process and self._process.stdin:
            try:
                self._process.stdin.write(pickle.dumps((pickle.dumps(segmenter), documents)))
                self._process.stdin.flush()
            except OSError:
                self.close()

    def answer(self) -> list[str] | None:
        """The tokens of each document."""
        if self._process and self._process.stdout:
            try:
                return list(pickle.load(self._process.stdout))
            except (OSError, EOFError, pickle.UnpicklingError):
                self.close()
        return None

    def close(self) -> None:
        if process := self._process:
            self._process = None
            with suppress(OSError), process:
                process.kill()


@lru_cache(maxsize=1)
def _tokenizer(segmenter: bytes) -> Tokenizer:
    return Tokenizer(pickle.loads(segmenter).parts)


def _serve() -> None:
    while True:
        try:
            segmenter, documents = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        read = _tokenizer(segmenter).document_tokens
        sys.stdout.buffer.write(pickle.dumps([read(*texts) for texts in documents]))
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
