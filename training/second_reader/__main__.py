"""Train the second reader and export it. Run it again to resume from the checkpoint."""

import argparse
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from tokenizers import Tokenizer

from concordant.analysis.second_reader.encoding import PieceEncoder

from .export import export
from .fit import DECAY_MIX, fit
from .network import Network
from .rounds import Rounds
from .sources import read_sources
from .verdicts import read_verdicts
from .vocabulary import cut_vocabulary

BASE_MODEL = "FacebookAI/roberta-base"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.second_reader", description=__doc__)
    parser.add_argument("--prose", type=Path, required=True, help="folder of .txt files, one sentence a line")
    parser.add_argument("--pairs", type=Path, required=True, help="folder of .jsonl files of corrections")
    parser.add_argument("--manuals", type=Path, nargs="+", required=True, help="manuals that have verdicts")
    parser.add_argument("--checkpoint", type=Path, default=Path("runs/second-reader.pt"))
    parser.add_argument("--output", type=Path, default=Path("server/analysis/second_reader/model"))
    parser.add_argument("--steady-rounds", type=int, default=21)
    parser.add_argument("--decay-rounds", type=int, default=25)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    torch.manual_seed(args.seed)
    sources = read_sources(args.prose, args.pairs, args.manuals)
    args.checkpoint.parent.mkdir(parents=True, exist_ok=True)
    pieces, rows = cut_vocabulary(
        Path(hf_hub_download(BASE_MODEL, "tokenizer.json")).read_text("utf-8"),
        (prose.text for prose in (*sources.edited, *sources.manuals, *(pair.before for pair in sources.pairs))),
    )
    network = Network(load_file(hf_hub_download(BASE_MODEL, "model.safetensors")), rows)
    rounds = Rounds(sources, PieceEncoder(Tokenizer.from_str(pieces)), args.seed)
    fit(network, rounds, args.steady_rounds, args.decay_rounds, args.checkpoint)
    export(network, pieces, rounds.batches(0, DECAY_MIX, read_verdicts()), args.output)


if __name__ == "__main__":
    main()
