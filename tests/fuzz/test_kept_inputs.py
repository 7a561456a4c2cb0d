"""Replays the seeds, and every input that once found a fault, through the fuzz targets."""

import os
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize("folder", sorted((Path(__file__).parent / "inputs").iterdir()), ids=lambda path: path.name)
def test_a_kept_input_breaks_no_law(binary, folder):
    inputs = sorted(folder.iterdir())
    replay = Path(binary).parents[1] / "tests/fuzz/replay"

    run = subprocess.run([replay, *inputs], env=os.environ | {"FUZZ_TARGET": folder.name}, capture_output=True)

    assert run.returncode == 0, run.stderr.decode(errors="replace")[-2000:]
    assert run.stderr.count(b"Running: ") == len(inputs) > 0
