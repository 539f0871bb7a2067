"""Training on the library's own indexing, and keeping the result."""

import time
from collections.abc import Sequence

from django.utils import timezone

from common import revisions
from common.database import writing
from common.errors import PostieError
from common.progress import SILENT, Progress
from documents.indexer import packing, vocabulary
from documents.indexer.examples import FEWEST_EXAMPLES, INDEXER, LAYOUT, Example, load_examples
from documents.indexer.learning import Model, train
from documents.models import Training, TrainingPart

_PART_BYTES = 1 << 22


def train_indexer(progress: Progress = SILENT) -> Training:
    began, started = timezone.now(), time.perf_counter()
    progress.start("Reading documents")
    examples = load_examples()
    model = learn_from(examples, progress)
    content = packing.pack(model)
    with writing(INDEXER):
        Training.objects.all().delete()
        training = Training.objects.create(
            layout=LAYOUT,
            documents=len(examples),
            terms=len(model.experience.terms),
            seconds=time.perf_counter() - started,
            trained_at=began,
        )
        for start in range(0, len(content), _PART_BYTES):
            training.parts.create(content=content[start : start + _PART_BYTES])
        revisions.bump(INDEXER)
    return training


def learn_from(examples: Sequence[Example], progress: Progress = SILENT) -> Model:
    if len(examples) < FEWEST_EXAMPLES:
        raise PostieError(
            f"The indexer needs {FEWEST_EXAMPLES} indexed documents to learn from, and has "
            f"{len(examples)}. Until then it spots the thesaurus's labels and synonyms."
        )
    reader = vocabulary.reader()
    readings = [reader.read(example.title, example.abstract) for example in examples]
    chosen = [sorted(example.terms) for example in examples]
    return train(readings, chosen, vocabulary.spotter.get(), vocabulary.closure(), progress)


def stored_model() -> Model | None:
    parts = TrainingPart.objects.filter(training__layout=LAYOUT).order_by("id")
    content = b"".join(parts.values_list("content", flat=True))
    return packing.unpack(content) if content else None
