"""Int8 layers with fixed scales. Scales taken from the input would make a parse depend on the rest of its batch."""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor, nn

# Of a byte's 127. It keeps processors without VNNI from overflowing, so that all machines agree.
WEIGHT_RANGE = 63
# How much of the difference between input channels moves into the weights (SmoothQuant: Xiao et al., 2023).
SMOOTHING = 0.8


class QuantisedEmbedding(nn.Module):
    """A scale for each row, or a few large rows would blur the rest."""

    def __init__(self, table: Tensor) -> None:
        super().__init__()
        scales = table.abs().amax(1, keepdim=True) / 127
        self.register_buffer("scales", scales)
        self.register_buffer("rows", (table / scales).round().to(torch.int8))

    def forward(self, pieces: Tensor) -> Tensor:
        return self.rows[pieces].float() * self.scales[pieces]


class _Product(torch.autograd.Function):
    @staticmethod
    def forward(_: Any, steps: Tensor, zero: Tensor, weights: Tensor, scales: Tensor, bias: Tensor) -> Tensor:
        return ((steps.round() + zero).clamp(0, 255) - zero) @ weights.float() * scales + bias

    @staticmethod
    def symbolic(graph: Any, steps: Any, zero: Any, weights: Any, scales: Any, bias: Any) -> Any:
        one, no_offset = (graph.op("Constant", value_t=t) for t in (torch.tensor(1.0), torch.tensor(0).char()))
        quantised = graph.op("QuantizeLinear", steps, one, zero)
        product = graph.op(
            "com.microsoft::MatMulIntegerToFloat", quantised, weights, one, scales, zero, no_offset, bias
        )
        return product.setType(steps.type().with_sizes([None, None, None]))


class QuantisedLinear(nn.Module):
    """`low` and `high` are the extremes of each input channel."""

    def __init__(self, layer: nn.Linear, low: Tensor, high: Tensor, share: float) -> None:
        super().__init__()
        weights = layer.weight.detach().T
        reach = torch.maximum(-low, high).clamp(min=1e-3)
        smoothing = reach**share / weights.abs().amax(1).clamp(min=1e-5) ** (1 - share)
        least, most = (low / smoothing).min().clamp(max=0), (high / smoothing).max()
        steps = smoothing * (most - least) / 255
        weights = weights * steps[:, None]
        scales = weights.abs().amax(0) / WEIGHT_RANGE
        self.register_buffer("to_steps", 1 / steps)
        self.register_buffer("zero", (255 * least / (least - most)).round().to(torch.uint8))
        self.register_buffer("weights", (weights / scales).round().to(torch.int8).contiguous())
        self.register_buffer("scales", scales)
        self.register_buffer("bias", layer.bias.detach())

    def forward(self, inputs: Tensor) -> Tensor:
        return _Product.apply(inputs * self.to_steps, self.zero, self.weights, self.scales, self.bias)


def quantise(network: nn.Module, run_on_samples: Callable[[], None], smoothing: float = SMOOTHING) -> None:
    """Replaces each linear layer, with scales that fit what it is given during the run."""
    layers = {name: module for name, module in network.named_modules() if isinstance(module, nn.Linear)}
    extremes: dict[nn.Module, tuple[Tensor, Tensor]] = {}

    def observe(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        low, high = inputs[0].flatten(0, -2).aminmax(dim=0)
        old_low, old_high = extremes.get(layer, (low, high))
        extremes[layer] = torch.minimum(low, old_low), torch.maximum(high, old_high)

    for layer in layers.values():
        layer.register_forward_pre_hook(observe)
    with torch.no_grad():
        run_on_samples()
    for name, layer in layers.items():
        network.set_submodule(name, QuantisedLinear(layer, *extremes[layer], smoothing))
