"""The training loop. It saves after each round, and resumes from there."""

import time
from pathlib import Path

import torch
from torch.nn import functional

from concordant.analysis.second_reader.encoding import Encoded

from .network import Network
from .rounds import IGNORED, Batch, Mix, Rounds
from .verdicts import read_verdicts

RATE, WARM_UP_STEPS = 8e-4, 30
# Made-up damage teaches the language. Real sentences come late, so that they have the last word on what is a fault.
STEADY_MIX = Mix(edited=520, manuals=420, pairs=110, verdicts=110)
DECAY_MIX = Mix(edited=280, manuals=220, pairs=200, verdicts=520)


def _loss(network: Network, batch: Batch) -> torch.Tensor:
    scores = network(*(batch[name] for name in Encoded._fields))
    return sum(
        functional.cross_entropy(each.flatten(0, 1), batch[name].flatten(), ignore_index=IGNORED)
        for each, name in zip(scores, ("gaps", "faults"), strict=True)
    )


def fit(network: Network, rounds: Rounds, steady_rounds: int, decay_rounds: int, checkpoint: Path) -> None:
    trained = {name: weights for name, weights in network.named_parameters() if weights.requires_grad}
    optimiser, done = torch.optim.AdamW(trained.values(), RATE, betas=(0.9, 0.98), weight_decay=0.01, fused=True), 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["weights"], strict=False)
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["rounds"]
    for number in range(done, steady_rounds + decay_rounds):
        start, losses = time.process_time(), []
        batches = rounds.batches(number, STEADY_MIX if number < steady_rounds else DECAY_MIX, read_verdicts())
        for step, batch in enumerate(batches):
            decayed = max(0, number + step / len(batches) - steady_rounds) / max(1, decay_rounds)
            optimiser.param_groups[0]["lr"] = (
                RATE * (1 - decayed) * (1 if number else min(1, (step + 1) / WARM_UP_STEPS))
            )
            loss = _loss(network, batch)
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(trained.values(), 1.0)
            optimiser.step()
            losses.append(loss.item())
        partial = checkpoint.with_suffix(".partial")
        torch.save({"weights": trained, "optimiser": optimiser.state_dict(), "rounds": number + 1}, partial)
        partial.replace(checkpoint)
        seconds = time.process_time() - start
        print(
            f"Round {number + 1}: loss {sum(losses) / len(losses):.4f}, {len(losses)} steps, {seconds:.0f} s",
            flush=True,
        )
