"""Writes the second reader as one int8 ONNX graph, with its vocabulary and labels."""

import json
from pathlib import Path

import torch
from torch import Tensor, nn

from concordant.analysis.second_reader.encoding import PADDING, Encoded

from ..digests import record_digests
from ..export import write_graph
from ..quantise import QuantisedEmbedding, quantise
from .labels import GAP_LABELS, WORD_LABELS
from .network import Network
from .rounds import Batch

SAMPLE_BATCHES = 12
SMOOTHING = 0.65  # Of 0.5, 0.65 and 0.8, it keeps the probabilities nearest to the exact ones.


class _Probabilities(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, pieces: Tensor, firsts: Tensor, lasts: Tensor) -> tuple[Tensor, ...]:
        return tuple(scores.softmax(-1) for scores in self.network(pieces, firsts, lasts))


def export(network: Network, pieces: str, samples: list[Batch], folder: Path) -> None:
    """`samples` set the scales of the int8 layers."""

    def run_on_samples() -> None:
        for batch in samples[:SAMPLE_BATCHES]:
            unpadded = batch["pieces"][:, -1] != PADDING  # At run time no sentence is padded.
            network(*(batch[name][unpadded] for name in Encoded._fields))

    folder.mkdir(parents=True, exist_ok=True)
    with torch.no_grad():
        network.eval().merge_adapters()
    network.pieces = QuantisedEmbedding(network.pieces.weight)
    quantise(network.layers, run_on_samples, SMOOTHING)  # The heads are small, and stay exact.
    numbers = torch.arange(2, 8).repeat(2, 1)
    inputs = {"pieces": numbers, "firsts": numbers[:, :3], "lasts": numbers[:, :3]}
    write_graph(_Probabilities(network), inputs, ["gaps", "faults"], folder / "reader.onnx")
    (folder / "pieces.json").write_text(pieces, "utf-8")
    (folder / "labels.json").write_text(json.dumps({"gaps": GAP_LABELS, "faults": WORD_LABELS}) + "\n", "utf-8")
    record_digests(folder)
