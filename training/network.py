"""One small encoder with heads for part of speech, arcs, relations and breaks."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from concordant.analysis.parser.encoding import MAX_PIECES, SHAPES

WIDTH, ATTENTION_HEADS, LAYERS, VOCABULARY = 384, 12, 6, 30522
POS_WIDTH, ARC_WIDTH, MAX_DISTANCE = 64, 256, 20


def _small_network(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, 256), nn.GELU(), nn.Linear(256, outputs))


class Layer(nn.Module):
    """A BERT layer with one matrix for queries, keys and values, which is faster on a CPU."""

    def __init__(self, width: int = WIDTH, epsilon: float = 1e-12) -> None:
        super().__init__()
        self.width = width
        self.attend = nn.Linear(width, 3 * width)
        self.merge = nn.Linear(width, width)
        self.widen = nn.Linear(width, 4 * width)
        self.narrow = nn.Linear(4 * width, width)
        self.attention_norm = nn.LayerNorm(width, eps=epsilon)
        self.output_norm = nn.LayerNorm(width, eps=epsilon)

    def forward(self, states: Tensor, padding: Tensor | None, dropout: float) -> Tensor:
        batch, size = states.shape[0], self.width // ATTENTION_HEADS
        query, key, value = self.attend(states).view(batch, -1, 3, ATTENTION_HEADS, size).permute(2, 0, 3, 1, 4)
        with torch.autocast("cpu", enabled=False):  # Many tiny products are slower in bf16.
            scores = query.float() @ key.float().transpose(-1, -2) * size**-0.5
            attended = (scores if padding is None else scores + padding).softmax(-1) @ value.float()
        merged = self.merge(attended.transpose(1, 2).reshape(batch, -1, self.width))
        states = self.attention_norm(states + functional.dropout(merged, dropout, bool(dropout)))
        output = self.narrow(functional.gelu(self.widen(states)))
        return self.output_norm(states + functional.dropout(output, dropout, bool(dropout)))


def layer_weights(base: dict[str, Tensor], number: int) -> dict[str, Tensor]:
    """One layer of a published BERT, under `Layer`'s names."""
    names = {
        "merge": "attention.output.dense",
        "attention_norm": "attention.output.LayerNorm",
        "widen": "intermediate.dense",
        "narrow": "output.dense",
        "output_norm": "output.LayerNorm",
    }
    state, layer = {}, f"encoder.layer.{number}"
    for part in ("weight", "bias"):
        attention = [base[f"{layer}.attention.self.{name}.{part}"] for name in ("query", "key", "value")]
        state[f"attend.{part}"] = torch.cat(attention)
        state |= {f"{ours}.{part}": base[f"{layer}.{its}.{part}"] for ours, its in names.items()}
    return state


class Encoder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.pieces = nn.Embedding(VOCABULARY, WIDTH).requires_grad_(False)
        self.positions = nn.Embedding(MAX_PIECES, WIDTH)
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        nn.init.zeros_(self.shapes.weight)
        self.norm = nn.LayerNorm(WIDTH, eps=1e-12)
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))

    def load_base(self, weights: dict[str, Tensor]) -> None:
        state = {
            "pieces.weight": weights["embeddings.word_embeddings.weight"],
            "positions.weight": weights["embeddings.position_embeddings.weight"]
            + weights["embeddings.token_type_embeddings.weight"][0],
            "shapes.weight": self.shapes.weight,
        }
        state |= {f"norm.{part}": weights[f"embeddings.LayerNorm.{part}"] for part in ("weight", "bias")}
        for number in range(LAYERS):
            state |= {f"layers.{number}.{name}": value for name, value in layer_weights(weights, number).items()}
        self.load_state_dict(state)

    def forward(self, pieces: Tensor, shapes: Tensor, starts: Tensor, dropout: float = 0.0) -> Tensor:
        """One vector for the root, each word, and the end mark."""
        positions = self.positions(torch.arange(pieces.shape[1]))
        states = self.norm(self.pieces(pieces) + positions + self.shapes(shapes))
        padding = (pieces == 0)[:, None, None, :] * -1e4 if self.training else None
        for layer in self.layers:
            states = layer(states, padding, dropout)
        return states[torch.arange(pieces.shape[0])[:, None], starts]


class Network(nn.Module):
    def __init__(self, labels: dict[str, list[str]]) -> None:
        super().__init__()
        tagged = WIDTH + POS_WIDTH
        self.encoder = Encoder()
        self.pos = nn.Linear(WIDTH, len(labels["pos"]))
        self.tag = nn.Linear(WIDTH, len(labels["tags"]))
        self.pos_embedding = nn.Embedding(len(labels["pos"]), POS_WIDTH)
        self.as_modifier = nn.Sequential(nn.Linear(tagged, ARC_WIDTH), nn.GELU())
        self.as_modifiee = nn.Sequential(nn.Linear(tagged, ARC_WIDTH), nn.GELU())
        self.biaffine = nn.Linear(ARC_WIDTH, ARC_WIDTH)
        nn.init.zeros_(self.biaffine.weight)
        self.distance = nn.Embedding(2 * MAX_DISTANCE + 1, 1)
        nn.init.zeros_(self.distance.weight)
        self.relation_modifier = nn.Sequential(nn.Linear(tagged, 192), nn.GELU())
        self.relation_modifiee = nn.Sequential(nn.Linear(tagged, 192), nn.GELU())
        self.relation = _small_network(3 * 192, len(labels["relations"]))
        self.gap = _small_network(2 * WIDTH, len(labels["gaps"]))
        self.fault = _small_network(WIDTH, len(labels["faults"]))

    def breaks(self, vectors: Tensor) -> tuple[Tensor, Tensor]:
        """Scores for the gap before, and the fault in, each vector after the root."""
        return self.gap(torch.cat([vectors[:, :-1], vectors[:, 1:]], -1)), self.fault(vectors[:, 1:])

    def with_pos(self, vectors: Tensor, pos: Tensor) -> Tensor:
        """Arcs depend on parts of speech, so that forcing one re-parses the sentence."""
        return torch.cat([vectors, self.pos_embedding(pos)], -1)

    def arcs(self, tagged: Tensor) -> Tensor:
        """Scores by modifier, then modifiee."""
        modifiers, modifiees = self.biaffine(self.as_modifier(tagged)), self.as_modifiee(tagged)
        places = torch.arange(tagged.shape[1])
        distances = (places[None, :] - places[:, None]).clamp(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        with torch.autocast("cpu", enabled=False):
            return modifiers.float() @ modifiees.float().transpose(1, 2) + self.distance(distances)[..., 0]

    def relations(self, tagged: Tensor, heads: Tensor) -> Tensor:
        modifiers = self.relation_modifier(tagged)
        modifiees = self.relation_modifiee(tagged)[torch.arange(tagged.shape[0])[:, None], heads]
        return self.relation(torch.cat([modifiers, modifiees, modifiers * modifiees], -1))
