"""Where the manual repeats what the program says, the two must agree."""

import re
import subprocess

import pytest
from examples import TOP, assert_shows, examples_in

COMMANDS = sorted(path.stem for path in (TOP / "src/cli/commands").glob("*.cpp"))


def page(name):
    return (TOP / f"man/{name}.1.scd").read_text()


def test_the_readmes_examples_are_real(doctor):
    subprocess.run([TOP / "tests/sample.sh", doctor.home / ".m2"], check=True)
    steps = [step for block in examples_in("README.md") for step in block]

    for command, shown in steps:
        assert_shows(shown, doctor(*command[1:], code=int("will fail" in shown)).stdout)
    assert len(steps) == 3


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_a_page_with_its_flags(doctor, command):
    offered = set(re.findall(r"(?m)^  (--[a-z-]+)", doctor(command, "--help").stdout))
    described = set(re.findall(r"\*(--[a-z-]+)\*", page("m2doctor") + page(f"m2doctor-{command}")))

    assert "--json" in offered and offered <= described
    assert f"\n*{command}*" in page("m2doctor")


def test_each_view_has_the_documented_columns(doctor):
    documented = dict(re.findall(r"(?s)## (\w+)\n\n```\n(.*?)```", page("m2doctor-query")))

    assert {name for (name,) in doctor.rows("SELECT name FROM sqlite_master WHERE type = 'view'")} == set(documented)
    for view, columns in documented.items():
        assert doctor.json("query", f"SELECT * FROM {view}")["columns"] == re.findall(r"\w+", columns)


def test_each_reason_code_is_documented():
    codes = re.findall(r'case \w+: return "(.*)";', (TOP / "src/resolver/answer.cpp").read_text())
    section = page("m2doctor-explain").split("# REASONS")[1].split("# WARNINGS")[0]

    assert sorted(codes) == sorted(re.findall(r"\*([a-z-]+)\*", section))
