"""A model as a file of plain arrays. Nothing is pickled, so loading one runs no code."""

import io
from dataclasses import fields
from typing import Any

import numpy as np
from scipy.sparse import csr_array, issparse

from documents.indexer.experience import Experience
from documents.indexer.learning import Model
from documents.indexer.ranker import Ranker
from documents.indexer.vectors import Words

_MATRIX = ("data", "indices", "indptr", "shape")


def pack(model: Model) -> bytes:
    arrays: dict[str, Any] = {"hashes": model.words.hashes, "weights": model.words.weights}
    for name, value in vars(model.experience).items():
        if issparse(value):
            arrays.update({f"{name}.{part}": np.asarray(getattr(value, part)) for part in _MATRIX})
        else:
            arrays[name] = value
    for layer, (weights, biases) in enumerate(zip(*model.ranker, strict=True)):
        arrays.update({f"layer.{layer}": weights, f"bias.{layer}": biases})
    file = io.BytesIO()
    np.savez_compressed(file, **arrays)
    return file.getvalue()


def unpack(content: bytes) -> Model:
    with np.load(io.BytesIO(content), allow_pickle=False) as arrays:

        def value(name: str) -> Any:
            if name in arrays:
                return arrays[name]
            data, indices, indptr, shape = (arrays[f"{name}.{part}"] for part in _MATRIX)
            return csr_array((data, indices, indptr), tuple(shape))

        layers = range(sum(name.startswith("layer.") for name in arrays))
        return Model(
            Words(arrays["hashes"], arrays["weights"]),
            Experience(*(value(field.name) for field in fields(Experience))),
            Ranker(*([arrays[f"{kind}.{n}"] for n in layers] for kind in ("layer", "bias"))),
        )
