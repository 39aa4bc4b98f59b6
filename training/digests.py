"""Records the digests of the package's large files, so that no start has to read them. Run it after any export."""

import json
from pathlib import Path

from concordant.analysis.digests import LARGE_BYTES, RECORD, content_digest, files_at


def record_digests(root: Path) -> None:
    records: dict[Path, dict[str, object]] = {}
    for path in files_at(root):
        if (size := path.stat().st_size) >= LARGE_BYTES:
            records.setdefault(path.parent, {})[path.name] = {"bytes": size, "sha256": content_digest(path)}
    for folder, record in records.items():
        (folder / RECORD).write_text(json.dumps(record, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    record_digests(Path("server"))
