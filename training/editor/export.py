"""Writes the editor as one int8 ONNX graph, with its vocabulary and labels."""

import json
from pathlib import Path

import torch
from torch import Tensor, nn

from concordant.analysis.editor.encoding import PADDING, Encoded

from ..digests import record_digests
from ..export import write_graph
from ..quantise import QuantisedEmbedding, quantise
from .batches import Batch, Labels
from .network import HEADS, Network

SAMPLE_BATCHES = 12
SMOOTHING = 0.65  # Of 0.5, 0.65 and 0.8, it keeps the probabilities nearest to the exact ones.


class _Probabilities(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, *inputs: Tensor) -> tuple[Tensor, ...]:
        *scores, musts = self.network(*inputs)
        return *(each.softmax(-1) for each in scores), musts.sigmoid()


def export(network: Network, pieces: str, labels: Labels, samples: list[Batch], folder: Path) -> None:
    """`samples` set the scales of the int8 layers."""

    def run_on_samples() -> None:
        for batch in samples[:SAMPLE_BATCHES]:
            unpadded = batch["pieces"][:, -1] != PADDING  # At run time no sentence is padded.
            network(*(batch[name][unpadded] for name in Encoded._fields))

    folder.mkdir(parents=True, exist_ok=True)
    with torch.no_grad():
        network.eval().merge_adapters()
    network.pieces = QuantisedEmbedding(network.pieces.weight)
    quantise(nn.ModuleList([network.layers, network.hidden]), run_on_samples, SMOOTHING)  # The rest is small.
    numbers = torch.arange(2, 8).repeat(2, 1)
    inputs = dict(
        zip(Encoded._fields, (numbers, numbers % 2, numbers % 3, numbers[:, :3] - 2, numbers[:, :3] - 1), strict=True)
    )
    write_graph(_Probabilities(network), inputs, [*HEADS, "musts"], folder / "editor.onnx")
    (folder / "pieces.json").write_text(pieces, "utf-8")
    (folder / "labels.json").write_text(json.dumps(labels) + "\n", "utf-8")
    record_digests(folder)
