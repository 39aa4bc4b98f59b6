"""The training loop: a steady learning rate, then a decay in which the readers' own output joins the data."""

import time
from collections import defaultdict
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from .batches import IGNORED, Batch, Rounds
from .network import Network

ENCODER_RATE, HEAD_RATE, WARM_UP_ROUNDS = 2.5e-4, 1.5e-3, 1.0
BREAK_WEIGHT = 4.0
TREE_DROPOUT = 0.1  # Prose is damaged afresh each time, so only the treebank can be learned by heart.


def _loss(scores: Tensor, targets: Tensor) -> Tensor:
    return functional.cross_entropy(scores.flatten(0, 1).float(), targets.flatten(), ignore_index=IGNORED)


def _losses(network: Network, batch: Batch) -> dict[str, Tensor]:
    is_tree = "heads" in batch
    vectors = network.encoder(batch["pieces"], batch["shapes"], batch["starts"], TREE_DROPOUT * is_tree)
    losses = {}
    for name, scores in zip(("gaps", "faults"), network.breaks(vectors) if "gaps" in batch else (), strict=False):
        if is_tree and (known := batch[name] != IGNORED).any():
            losses[f"tree-{name}"] = BREAK_WEIGHT * known.float().mean() * _loss(scores, batch[name])
        elif not is_tree:
            losses[name] = BREAK_WEIGHT * _loss(scores, batch[name])
    if not is_tree:
        return losses
    vectors = functional.dropout(vectors, 2 * TREE_DROPOUT)
    is_word = batch["pos"] != IGNORED
    pos_scores = network.pos(vectors)
    gold_fed = torch.rand(len(vectors), 1) < 0.5
    tagged = network.with_pos(vectors, torch.where(gold_fed, batch["pos"], pos_scores.argmax(-1)) * is_word)
    can_be_modified = is_word.clone()
    can_be_modified[:, 0] = True
    return losses | {
        "pos": _loss(pos_scores, batch["pos"]),
        "tags": 0.5 * _loss(network.tag(vectors), batch["tags"]),
        "arcs": _loss(network.arcs(tagged).masked_fill(~can_be_modified[:, None, :], -1e4), batch["heads"]),
        "relations": _loss(network.relations(tagged, batch["heads"].clamp(min=0)), batch["relations"]),
    }


def fit(
    network: Network,
    rounds: Rounds,
    manual_sentences: list[str],
    *,
    steady_rounds: int,
    decay_rounds: int,
    checkpoint: Path,
    seed: int,
) -> None:
    heads = [parameter for name, parameter in network.named_parameters() if not name.startswith("encoder.")]
    encoder = [parameter for parameter in network.encoder.parameters() if parameter.requires_grad]
    optimizer = torch.optim.AdamW([{"params": encoder}, {"params": heads}], betas=(0.9, 0.98), fused=True)
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["network"])
        optimizer.load_state_dict(saved["optimizer"])
        done = saved["rounds"]
    total = steady_rounds + decay_rounds
    network.train()
    for number in range(done, total):
        began = time.monotonic()
        torch.manual_seed(seed * 100_000 + number)
        batches = rounds.batches(number, manual_sentences if number >= steady_rounds else None)
        history = defaultdict(list)
        for step, batch in enumerate(batches):
            progress = number + (step + 0.5) / len(batches)
            scale = min(1.0, progress / WARM_UP_ROUNDS, (total - progress) / decay_rounds if decay_rounds else 1.0)
            for group, rate in zip(optimizer.param_groups, (ENCODER_RATE, HEAD_RATE), strict=True):
                group["lr"] = rate * scale
            with torch.autocast("cpu", torch.bfloat16):
                losses = _losses(network, batch)
            sum(losses.values()).backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)
            optimizer.step()
            optimizer.zero_grad()
            for name, loss in losses.items():
                history[name].append(loss.item())
        unfinished = checkpoint.with_suffix(".part")
        torch.save(
            {"network": network.state_dict(), "optimizer": optimizer.state_dict(), "rounds": number + 1}, unfinished
        )
        unfinished.replace(checkpoint)
        means = " ".join(f"{name} {sum(values) / len(values):.3f}" for name, values in sorted(history.items()))
        print(
            f"round {number + 1}/{total}: {len(batches)} batches, {time.monotonic() - began:.0f} s, {means}", flush=True
        )
