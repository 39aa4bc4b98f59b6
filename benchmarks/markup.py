"""Count the sentences that keep some markup outside their names, in the files of one format under some folders.

python benchmarks/markup.py FORMAT PATTERN FOLDER... [--show]
"""

import argparse
import re
from pathlib import Path

from concordant.readers import ReadError, decode, read
from concordant.readers.prose.names import mask

# Writers also use these as plain characters, so the count is an upper bound.
_MARKUP = re.compile(r"[\\{}`\ufffc]|\*\*|\]\(|</?[a-z][\w:-]*[ />]|&#?\w+;|\$[^\d\s]|%\w+%|^#|\|.*\|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("format")
    parser.add_argument("pattern", help='such as "*.tex"')
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--show", action="store_true", help="print those sentences")
    args = parser.parse_args()
    texts: dict[str, tuple[Path, bool]] = {}  # Copies of a sentence count once.
    files = refused = 0
    for path in sorted(path for folder in args.folders for path in folder.rglob(args.pattern) if path.is_file()):
        files += 1
        try:
            sentences = read(decode(path.read_bytes(), args.format).text, args.format).sentences
        except ReadError as error:
            refused += 1
            print(f"{path}: {error}")
            continue
        for text, names in (sentence.prose for sentence in sentences):
            texts.setdefault(text, (path, bool(_MARKUP.search(mask(text, list(names))))))
    kept = [f"{path.name}: {text}" for text, (path, has_markup) in texts.items() if has_markup]
    if args.show:
        print(*kept, sep="\n")
    share = len(kept) / max(len(texts), 1)
    print(
        f"{files} files ({refused} refused), {len(texts):,} different sentences, {len(kept)} with markup ({share:.2%})"
    )


if __name__ == "__main__":
    main()
