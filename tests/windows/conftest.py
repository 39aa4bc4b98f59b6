"""What only Windows' own Python can show. `make test-windows` runs these under Wine."""

import sys

from ..lsp.conftest import manual, start  # noqa: F401

collect_ignore_glob = [] if sys.platform == "win32" else ["test_*.py"]
