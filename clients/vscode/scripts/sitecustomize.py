"""Runs at each start of a platform package's Python."""

import os
import site
import sys

# The server's workers start without -I, and the path file alone does not keep the user's packages from them.
for name in [name for name in os.environ if name.startswith("PYTHON")]:
    del os.environ[name]
os.environ["PYTHONNOUSERSITE"] = "1"

# The languages that src/setup/languages.ts installed.
if os.path.isdir(root := os.environ.get("CONCORDANT_LANGUAGES", "")):
    for name in sorted(os.listdir(root)):
        if os.path.exists(os.path.join(root, name, "ready")):
            sys.path += site.getsitepackages([os.path.join(root, name)])
