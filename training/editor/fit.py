"""The training loop. It saves after each round, and resumes from there."""

import time
from collections.abc import Iterable
from pathlib import Path
from random import Random

import torch
from torch import Tensor, nn
from torch.nn import functional

from concordant.analysis.editor.encoding import Encoded

from .batches import BATCH_PIECES, IGNORED, Batch, Batcher
from .network import HEADS, Network
from .rounds import STAGES, Rounds

RATE, WARM_UP_STEPS = 9e-4, 60
WEIGHTS = {"gaps": 1.0, "words": 1.0, "queries": 0.4}
MUST_WEIGHT = 0.2
MEASURED_EVERY = 4  # Rounds.


def _scores(network: Network, batch: Batch) -> list[Tensor]:
    with torch.autocast("cpu", torch.bfloat16):
        return [each.float() for each in network(*(batch[name] for name in Encoded._fields))]


def _loss(network: Network, batch: Batch) -> Tensor:
    *scores, musts = _scores(network, batch)
    total = sum(
        WEIGHTS[name] * functional.cross_entropy(each.flatten(0, 1), batch[name].flatten(), reduction="sum")
        for name, each in zip(HEADS, scores, strict=True)
    )
    wanted = torch.stack([batch["gap_musts"], batch["word_musts"]], -1)
    known = wanted != IGNORED
    levels = functional.binary_cross_entropy_with_logits(musts[known], wanted[known].float(), reduction="sum")
    return (total + MUST_WEIGHT * levels) / BATCH_PIECES


def _curve(network: Network, batches: Iterable[Batch]) -> str:
    """The share of the held-out labels' places that is found, at three levels of precision."""
    doubts, truths, loss = [], [], 0.0
    with torch.no_grad():
        for batch in batches:
            for name, scores in zip(HEADS[:2], _scores(network, batch), strict=False):
                known = batch[name] != IGNORED
                doubts.append(1 - scores[known].softmax(-1)[:, 0])
                truths.append(batch[name][known] > 0)
                loss += functional.cross_entropy(scores[known], batch[name][known], reduction="sum").item()
    right = torch.cat(truths)[torch.cat(doubts).argsort(descending=True)].cumsum(0)
    precision = right / torch.arange(1, len(right) + 1)
    found = [f"{(right * (precision >= least)).max() / right[-1]:.1%} at {least:.0%}" for least in (0.7, 0.8, 0.9)]
    return f"held out: loss {loss / right[-1]:.3f} a fault, found {', '.join(found)}"


def fit(network: Network, rounds: Rounds, batcher: Batcher, stages: int, checkpoint: Path) -> None:
    trained = {name: weights for name, weights in network.named_parameters() if weights.requires_grad}
    optimiser, done = torch.optim.AdamW(trained.values(), RATE, betas=(0.9, 0.98), weight_decay=0.01, fused=True), 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["weights"], strict=False)
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["rounds"]
    for layer in network.layers.modules():  # Or autocast would convert the frozen weights at every step.
        if isinstance(layer, nn.Linear):
            layer.bfloat16()
    held_out = batcher.batches(rounds.held_out)
    plan = [(stage, number) for stage in STAGES[:stages] for number in range(stage.rounds)]
    for count, (stage, number) in list(enumerate(plan, 1))[done:]:
        start, losses = time.process_time(), []
        batches = batcher.batches(rounds.examples(stage, number))
        Random(count).shuffle(batches)
        for step, batch in enumerate(batches):
            through, (first, last) = (number + step / len(batches)) / stage.rounds, stage.rates
            warmth = min(1, (step + 1) / WARM_UP_STEPS) if count == 1 else 1
            optimiser.param_groups[0]["lr"] = RATE * warmth * (first + (last - first) * through)
            loss = _loss(network, batch)
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(trained.values(), 1.0)
            optimiser.step()
            losses.append(loss.item())
        partial = checkpoint.with_suffix(".partial")
        torch.save({"weights": trained, "optimiser": optimiser.state_dict(), "rounds": count}, partial)
        partial.replace(checkpoint)
        report = f"loss {sum(losses) / len(losses):.4f}, {len(losses)} steps, {time.process_time() - start:.0f} s"
        is_measured = count % MEASURED_EVERY == 0 or number + 1 == stage.rounds
        print(f"Round {count}: {report}", _curve(network, held_out) if is_measured else "", flush=True)
    network.float()
