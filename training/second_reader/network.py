"""RoBERTa's lower layers with two heads: one for the gap before each word, and one for the word."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from concordant.analysis.parser.encoding import MAX_PIECES
from concordant.analysis.second_reader.encoding import PADDING

from ..network import Layer, layer_weights
from .labels import GAP_LABELS, WORD_LABELS

WIDTH, HEAD_WIDTH, EPSILON = 768, 512, 1e-5
LAYERS, FROZEN_LAYERS = 9, 3  # Of RoBERTa's 12. The top ones serve its own task more than grammar.
RANK = 32


class Adapted(nn.Module):
    """A frozen layer and a low-rank change to it (LoRA: Hu et al., 2021), which saves a third of a step."""

    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        self.layer = layer
        self.down = nn.Parameter(torch.randn(layer.in_features, RANK) * 0.5 * layer.in_features**-0.5)
        self.up = nn.Parameter(torch.zeros(RANK, layer.out_features))

    def forward(self, inputs: Tensor) -> Tensor:
        rows = inputs.flatten(0, -2)
        return self.layer(rows).addmm_(rows @ self.down, self.up).unflatten(0, inputs.shape[:-1])

    def merged(self) -> nn.Linear:
        self.layer.weight.data += (self.down @ self.up).T
        return self.layer


class Network(nn.Module):
    def __init__(self, base: dict[str, Tensor], kept_pieces: list[int]) -> None:
        super().__init__()
        base = {name.removeprefix("roberta."): weights for name, weights in base.items()}
        self.pieces = nn.Embedding.from_pretrained(base["embeddings.word_embeddings.weight"][kept_pieces])
        positions = base["embeddings.position_embeddings.weight"][2 : MAX_PIECES + 2]  # RoBERTa counts from 2.
        self.positions = nn.Embedding.from_pretrained(positions + base["embeddings.token_type_embeddings.weight"])
        self.norm = nn.LayerNorm(WIDTH, eps=EPSILON)
        self.norm.load_state_dict({part: base[f"embeddings.LayerNorm.{part}"] for part in ("weight", "bias")})
        self.layers = nn.ModuleList(Layer(WIDTH, EPSILON) for _ in range(LAYERS))
        for number, layer in enumerate(self.layers):
            layer.load_state_dict(layer_weights(base, number))
        self.requires_grad_(False)
        for layer in self.layers[FROZEN_LAYERS:]:
            for name in ("attend", "merge", "widen", "narrow"):
                setattr(layer, name, Adapted(getattr(layer, name)))
        self.hidden = nn.Linear(2 * WIDTH, HEAD_WIDTH)
        self.gaps = nn.Linear(HEAD_WIDTH, len(GAP_LABELS))
        self.faults = nn.Linear(HEAD_WIDTH, len(WORD_LABELS))
        for head in (self.gaps, self.faults):
            head.bias.data[0] = 7.0  # Nearly every place is sound.

    def merge_adapters(self) -> None:
        for name, module in list(self.named_modules()):
            if isinstance(module, Adapted):
                self.set_submodule(name, module.merged())

    def forward(self, pieces: Tensor, firsts: Tensor, lasts: Tensor) -> tuple[Tensor, Tensor]:
        """Scores for each word's gap and for the word."""
        states = self.norm(self.pieces(pieces) + self.positions(torch.arange(pieces.shape[1])))
        padding = None if torch.onnx.is_in_onnx_export() else (pieces == PADDING)[:, None, None, :] * -1e4
        for layer in self.layers:
            states = layer(states, padding, 0.0)
        first, last = (states.gather(1, places[..., None].expand(-1, -1, WIDTH)) for places in (firsts, lasts))
        hidden = functional.gelu(self.hidden(torch.cat([last[:, :-1], (first + last)[:, 1:] / 2], -1)))
        return self.gaps(hidden), self.faults(hidden)
