"""Runs each GoogleTest case as a test of its own, so that one command counts them all."""

import os
import subprocess
from pathlib import Path

import pytest

BUILD = Path(os.environ.get("M2DOCTOR", Path(__file__).parents[2] / "build/src/m2doctor")).parents[1]
PROGRAM = BUILD / "tests/unit_tests"


def names():
    suite = ""
    for line in subprocess.check_output([PROGRAM, "--gtest_list_tests"], text=True).splitlines():
        if line.startswith(" "):
            yield suite + line.split()[0]
        else:
            suite = line


@pytest.mark.parametrize("name", list(names()))
def test_unit(name):
    run = subprocess.run([PROGRAM, f"--gtest_filter={name}"], capture_output=True, text=True, errors="replace")
    assert run.returncode == 0 and "[  PASSED  ] 1 test" in run.stdout, run.stdout + run.stderr
