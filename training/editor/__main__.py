"""Train the editor, export it, and measure the export. Run it again to resume from the checkpoint."""

import argparse
import gc
import json
from pathlib import Path
from random import Random

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from tokenizers import Tokenizer

from concordant.analysis.editor.encoding import PieceEncoder

from .batches import Batcher, Labels, choose_labels
from .evaluate import evaluate
from .export import export
from .fit import fit
from .network import Network
from .rounds import STAGES, Rounds
from .sources import Sources, read_sources
from .vocabulary import cut_vocabulary

BASE_MODEL = "FacebookAI/roberta-base"
LABELLING_ROUNDS = 2  # Their damage earns labels too.


def _tables(sources: Sources, rounds: Rounds, path: Path) -> tuple[str, list[int], Labels]:
    """The vocabulary, its rows in the base model, and the labels. They stay as they are when more is labelled."""
    if not path.exists():
        texts = (each.prose.text for source in sources.sentences.values() for each in source.values())
        pieces, rows = cut_vocabulary(Path(hf_hub_download(BASE_MODEL, "tokenizer.json")).read_text("utf-8"), texts)
        damaged = [each for number in range(LABELLING_ROUNDS) for each in rounds.examples(STAGES[0], number)]
        path.write_text(json.dumps([pieces, rows, choose_labels([*rounds.proofread, *damaged])]), "utf-8")
    pieces, rows, labels = json.loads(path.read_text("utf-8"))
    return pieces, rows, labels


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.editor", description=__doc__)
    parser.add_argument("data", type=Path, help="folder with community/, manuals/, prose/ and corrections/pairs/")
    parser.add_argument("--checkpoint", type=Path, default=Path("runs/editor.pt"))
    parser.add_argument("--output", type=Path, default=Path("server/analysis/editor/model"))
    parser.add_argument("--stages", type=int, default=len(STAGES), help="stop after this many, to label more")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    torch.manual_seed(args.seed)
    args.checkpoint.parent.mkdir(parents=True, exist_ok=True)
    sources = read_sources(args.data)
    rounds = Rounds(sources, args.seed)
    pieces, rows, labels = _tables(sources, rounds, args.checkpoint.with_suffix(".json"))
    network = Network(load_file(hf_hub_download(BASE_MODEL, "model.safetensors")), rows, labels)
    batcher = Batcher(PieceEncoder(Tokenizer.from_str(pieces)), labels)
    gc.freeze()  # Or each collection would walk through all the sources.
    fit(network, rounds, batcher, args.stages, args.checkpoint)
    samples = batcher.batches(rounds.proofread[:2000])
    Random(args.seed).shuffle(samples)
    export(network, pieces, labels, samples, args.output)
    evaluate(args.output, rounds.held_out)


if __name__ == "__main__":
    main()
