"""RoBERTa's lower layers, with heads for the gap before each word, the word, and a translator's query about it."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from concordant.analysis.editor.encoding import KINDS, MAX_PIECES, PADDING, SHAPES

from ..network import Layer, layer_weights

WIDTH, HEAD_WIDTH, EPSILON = 768, 512, 1e-5
LAYERS, FROZEN_LAYERS = 9, 2  # Of RoBERTa's 12. The top ones serve its own task more than grammar.
RANK = 32
HEADS = ("gaps", "words", "queries")


class Adapted(nn.Module):
    """A frozen layer and a low-rank change to it (LoRA: Hu et al., 2021), which saves a third of a step."""

    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        self.layer = layer
        self.down = nn.Parameter(torch.randn(layer.in_features, RANK) * 0.5 * layer.in_features**-0.5)
        self.up = nn.Parameter(torch.zeros(RANK, layer.out_features))

    def forward(self, inputs: Tensor) -> Tensor:
        rows = inputs.flatten(0, -2)
        return self.layer(rows).addmm_(low := rows @ self.down, self.up.to(low.dtype)).unflatten(0, inputs.shape[:-1])

    def merged(self) -> nn.Linear:
        self.layer.float().weight.data += (self.down @ self.up).T
        return self.layer


class Network(nn.Module):
    def __init__(self, base: dict[str, Tensor], kept_pieces: list[int], labels: dict[str, list[str]]) -> None:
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
        # They join above the frozen layers, so that no gradient has to pass through those.
        self.shapes = nn.Embedding.from_pretrained(torch.zeros(SHAPES, WIDTH), freeze=False, padding_idx=0)
        self.kinds = nn.Embedding.from_pretrained(torch.zeros(len(KINDS), WIDTH), freeze=False, padding_idx=0)
        self.hidden = nn.ModuleDict({name: nn.Linear(2 * WIDTH, HEAD_WIDTH) for name in HEADS})
        self.heads = nn.ModuleDict({name: nn.Linear(HEAD_WIDTH, len(labels[name])) for name in HEADS})
        self.musts = nn.Linear(2 * HEAD_WIDTH, 2)
        for name, head in self.heads.items():
            head.bias.data[0] = 6.0 if name == "queries" else 8.5  # Nearly every place is sound.

    def merge_adapters(self) -> None:
        for name, module in list(self.named_modules()):
            if isinstance(module, Adapted):
                self.set_submodule(name, module.merged())

    def forward(self, pieces: Tensor, shapes: Tensor, kinds: Tensor, firsts: Tensor, lasts: Tensor) -> list[Tensor]:
        """For each word and the closing mark: the scores of each head, and whether any editor would make the edit."""
        states = self.norm(self.pieces(pieces) + self.positions(torch.arange(pieces.shape[1])))
        padding = None if torch.onnx.is_in_onnx_export() else (pieces == PADDING)[:, None, None, :] * -1e4
        for number, layer in enumerate(self.layers):
            if number == FROZEN_LAYERS:
                states = states + self.shapes(shapes) + self.kinds(kinds)
            states = layer(states, padding, 0.0)
        first, last = (states.gather(1, places[..., None].expand(-1, -1, WIDTH)) for places in (firsts, lasts))
        around_gap, word = torch.cat([last[:, :-1], first[:, 1:]], -1), torch.cat([first, last], -1)[:, 1:]
        hidden = [functional.gelu(self.hidden[name](around_gap if name == "gaps" else word)) for name in HEADS]
        scores = [self.heads[name](each) for name, each in zip(HEADS, hidden, strict=True)]
        return [*scores, self.musts(torch.cat(hidden[:2], -1))]
