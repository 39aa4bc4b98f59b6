"""Writes the network as three int8 ONNX graphs, so that a forced re-parse can reuse the encoder's vectors."""

import json
from pathlib import Path

import torch
from torch import Tensor, nn

from concordant.analysis.parser.encoding import Encoded

from .batches import Batch
from .digests import record_digests
from .network import POS_WIDTH, WIDTH, Network
from .quantise import QuantisedEmbedding, quantise


class _Graph(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network


class _Words(_Graph):
    def forward(self, pieces: Tensor, shapes: Tensor, starts: Tensor) -> tuple[Tensor, ...]:
        vectors = self.network.encoder(pieces, shapes, starts)
        gaps, faults = self.network.breaks(vectors)
        pos, tags = self.network.pos(vectors), self.network.tag(vectors)
        return vectors[:, :-1], *(scores.softmax(-1) for scores in (pos, tags, gaps, faults))


class _Arcs(_Graph):
    def forward(self, vectors: Tensor, pos: Tensor) -> tuple[Tensor, Tensor]:
        tagged = self.network.with_pos(vectors, pos)
        return tagged, self.network.arcs(tagged)


class _Relations(_Graph):
    def forward(self, modifiers: Tensor, modifiees: Tensor) -> Tensor:
        first, second = self.network.relation_modifier(modifiers), self.network.relation_modifiee(modifiees)
        return self.network.relation(torch.cat([first, second, first * second], -1))


def write_graph(graph: nn.Module, inputs: dict[str, Tensor], outputs: list[str], path: Path) -> None:
    torch.onnx.export(
        graph.eval(),
        tuple(inputs.values()),
        path,
        input_names=list(inputs),
        output_names=outputs,
        dynamic_axes={name: {0: "sentences", 1: f"{name}_length"} for name in [*inputs, *outputs]},
        opset_version=17,
        custom_opsets={"com.microsoft": 1},
        dynamo=False,
    )


def _run_every_layer(network: Network, batches: list[Batch]) -> None:
    for batch in batches:
        unpadded = batch["pieces"][:, -1] != 0  # At run time no sentence is padded.
        vectors, pos, *_ = _Words(network)(*(batch[name][unpadded] for name in Encoded._fields))
        tagged, scores = _Arcs(network)(vectors, pos[:, :-1].argmax(-1))
        network.relations(tagged, scores.argmax(-1))


def export(network: Network, labels: dict[str, list[str]], pieces: str, samples: list[Batch], folder: Path) -> None:
    """`samples` set the scales of the int8 layers."""
    folder.mkdir(parents=True, exist_ok=True)
    network.eval().encoder.pieces = QuantisedEmbedding(network.encoder.pieces.weight)
    quantise(network, lambda: _run_every_layer(network, samples))
    numbers = torch.arange(1, 7).repeat(2, 1)
    vectors, tagged = torch.zeros(2, 6, WIDTH), torch.zeros(2, 6, WIDTH + POS_WIDTH)
    write_graph(
        _Words(network),
        {"pieces": numbers, "shapes": numbers, "starts": numbers[:, :4]},
        ["vectors", "pos", "tags", "gaps", "faults"],
        folder / "words.onnx",
    )
    write_graph(_Arcs(network), {"vectors": vectors, "pos": numbers}, ["tagged", "scores"], folder / "arcs.onnx")
    write_graph(_Relations(network), {"modifiers": tagged, "modifiees": tagged}, ["scores"], folder / "relations.onnx")
    (folder / "pieces.json").write_text(pieces, "utf-8")
    (folder / "labels.json").write_text(json.dumps(labels) + "\n", "utf-8")
    record_digests(folder)
