"""The one place that imports onnxruntime, so that its telemetry is off before it starts."""

import os
from importlib.resources import as_file
from importlib.resources.abc import Traversable
from typing import Any

# The import itself writes a device id to the user's home and queues an event, too early for the call below.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import onnxruntime  # noqa: E402

onnxruntime.disable_telemetry_events()


def open_session(graph: Traversable) -> Any:
    """An `onnxruntime.InferenceSession` that runs on one thread."""
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1  # One process a core scales; threads do not.
    options.log_severity_level = 3
    options.enable_mem_pattern = False  # It would keep a plan for every sentence length.
    options.enable_cpu_mem_arena = False  # It would keep the memory of the longest sentence for good.
    with as_file(graph) as path:  # Given bytes, the session would keep them.
        return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
