"""Writes the network as three int8 ONNX graphs, so that a forced re-parse can reuse the encoder's vectors."""

import json
import tempfile
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from .network import POS_WIDTH, WIDTH, Network


class _RowQuantised(nn.Module):
    """The quantiser would give the whole table one scale, and a few large rows would blur the rest."""

    def __init__(self, table: Tensor) -> None:
        super().__init__()
        scales = table.abs().amax(1, keepdim=True) / 127
        self.register_buffer("scales", scales)
        self.register_buffer("rows", (table / scales).round().to(torch.int8))

    def forward(self, pieces: Tensor) -> Tensor:
        return self.rows[pieces].float() * self.scales[pieces]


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


def _write(graph: _Graph, inputs: dict[str, Tensor], outputs: list[str], path: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        full = Path(scratch, path.name)
        torch.onnx.export(
            graph.eval(),
            tuple(inputs.values()),
            full,
            input_names=list(inputs),
            output_names=outputs,
            dynamic_axes={name: {1: f"{name}_length"} for name in [*inputs, *outputs]},
            opset_version=17,
            dynamo=False,
        )
        # The reduced range keeps processors without VNNI from overflowing, so that all machines agree.
        quantize_dynamic(
            full,
            path,
            op_types_to_quantize=["MatMul"],
            weight_type=QuantType.QInt8,
            per_channel=True,
            reduce_range=True,
        )


def export(network: Network, labels: dict[str, list[str]], pieces: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    network.encoder.pieces = _RowQuantised(network.encoder.pieces.weight)
    numbers = torch.arange(1, 7)[None]
    vectors, tagged = torch.zeros(1, 6, WIDTH), torch.zeros(1, 6, WIDTH + POS_WIDTH)
    _write(
        _Words(network),
        {"pieces": numbers, "shapes": numbers, "starts": numbers[:, :4]},
        ["vectors", "pos", "tags", "gaps", "faults"],
        folder / "words.onnx",
    )
    _write(_Arcs(network), {"vectors": vectors, "pos": numbers}, ["tagged", "scores"], folder / "arcs.onnx")
    _write(_Relations(network), {"modifiers": tagged, "modifiees": tagged}, ["scores"], folder / "relations.onnx")
    (folder / "pieces.json").write_text(pieces, "utf-8")
    (folder / "labels.json").write_text(json.dumps(labels) + "\n", "utf-8")
