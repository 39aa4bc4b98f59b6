"""Train the parser, export it, and evaluate the export. Run it again to resume from the checkpoint."""

import argparse
import json
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from tokenizers import Tokenizer

from concordant.analysis.parser.encoding import WordEncoder
from concordant.analysis.parser.inference import Model

from .batches import Rounds
from .evaluate import accuracy, parse_trees
from .export import export
from .fit import fit
from .labels import GAP_LABELS, WORD_LABELS
from .manuals import read_sentences
from .network import Network
from .treebank import read_trees

BASE_MODEL = "sentence-transformers/all-MiniLM-L6-v2"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("--treebank", type=Path, required=True, help="folder with *-train.conllu and *-dev.conllu")
    parser.add_argument("--prose", type=Path, required=True, help="folder of .txt files, one sentence a line")
    parser.add_argument("--manuals", type=Path, nargs="*", default=[], help="manuals to read for the decay rounds")
    parser.add_argument("--checkpoint", type=Path, default=Path("runs/parser.pt"))
    parser.add_argument("--output", type=Path, default=Path("server/analysis/parser/model"))
    parser.add_argument("--steady-rounds", type=int, default=17)
    parser.add_argument("--decay-rounds", type=int, default=35)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    torch.manual_seed(args.seed)
    trees = read_trees(next(args.treebank.glob("*-train.conllu")))
    prose = [line for path in sorted(args.prose.glob("*.txt")) for line in path.read_text("utf-8").splitlines()]
    labels = {
        kind: sorted({label for t in trees for label in getattr(t, kind)}) for kind in ("pos", "tags", "relations")
    }
    labels |= {"gaps": list(GAP_LABELS), "faults": list(WORD_LABELS)}
    base_pieces = json.loads(Path(hf_hub_download(BASE_MODEL, "tokenizer.json")).read_text("utf-8"))
    pieces = json.dumps(base_pieces | {"padding": None, "truncation": None}, separators=(",", ":"))
    network = Network(labels)
    network.encoder.load_base(load_file(hf_hub_download(BASE_MODEL, "model.safetensors")))
    args.checkpoint.parent.mkdir(parents=True, exist_ok=True)

    rounds = Rounds(WordEncoder(Tokenizer.from_str(pieces)), labels, trees, prose, args.seed)
    manual_sentences = read_sentences(args.manuals)
    fit(
        network,
        rounds,
        manual_sentences,
        steady_rounds=args.steady_rounds,
        decay_rounds=args.decay_rounds,
        checkpoint=args.checkpoint,
        seed=args.seed,
    )
    export(network, labels, pieces, rounds.batches(0, manual_sentences), args.output)
    held_out = read_trees(next(args.treebank.glob("*-dev.conllu")))
    print("Development set, exported model:", accuracy(held_out, parse_trees(held_out, Model(args.output))))


if __name__ == "__main__":
    main()
