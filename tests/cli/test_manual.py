"""Where the README and the manual repeat what the program says, the two must agree."""

import json
import re
import shutil
import subprocess
from datetime import UTC, datetime

import pytest
from examples import BLOCK, TOP, Example, Step, codes_in, examples_in, refreshed, run_in_shell, shows

PAGES = sorted((TOP / "man").glob("*.scd"))
COMMANDS = [path.name.removeprefix("m2doctor-").removesuffix(".1.scd") for path in PAGES if path.match("*-*.1.scd")]
# The examples on this page need real Maven, so tests/maven runs them.
EXAMPLES = [each for path in [TOP / "README.md", *PAGES] if "decisions" not in path.name for each in examples_in(path)]


def page(name):
    return (TOP / f"man/{name}.1.scd").read_text()


def section(text, heading):
    return text.split(f"\n# {heading}\n")[1].split("\n# ")[0]


def fields_in(value):
    if isinstance(value, dict):
        return set(value) | fields_in(list(value.values()))
    return {field for each in value for field in fields_in(each)} if isinstance(value, list) else set()


def documented_fields(text):
    """Those in the page's JSON section, and in that of each page to which it refers."""
    own = section(text, "JSON")
    sections = own + "".join(section(page(name), "JSON") for name in re.findall(r"\*(m2doctor-\w+)\*\(1\)", own))
    return set(re.findall(r'"(\w+)":', sections) + re.findall(r"\*(\w+)\*", sections))


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    home = tmp_path_factory.mktemp("sample")
    subprocess.run([TOP / "tests/sample.sh", home / ".m2", home / "shop"], check=True)
    return home


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_an_example_is_real(doctor, sample, example):
    shutil.copytree(sample, doctor.home, dirs_exist_ok=True)
    doctor.project = doctor.home / "shop"
    doctor.env["TZ"] = f"Etc/GMT{datetime.now(UTC).hour - 12:+d}"  # About noon, so no cached failure expires meanwhile.
    status = 0

    for step in example.steps:
        output, status = run_in_shell(doctor, step.command, status)

        assert status in (0, 1), output
        example.check(step, output)
        if step.is_json:
            assert fields_in(json.loads(output)) <= documented_fields(example.page.read_text())


def test_the_readme_quotes_the_log_of_the_sample(sample):
    [quoted] = [block for block in BLOCK.findall((TOP / "README.md").read_text()) if block.startswith("[ERROR]")]

    assert quoted.split() == (sample / "shop/build.log").read_text().split()
    assert any("diagnose build.log" in step.command for each in examples_in("README.md") for step in each.steps)


def test_each_command_has_a_page(doctor):
    offered = re.findall(r"(?m)^  (?!m2doctor)([a-z]+)\b.*  ", doctor("--help").stdout)

    assert sorted(offered) == COMMANDS


def test_each_page_is_installed_and_linked():
    installed = re.findall(r"'(m2doctor.*\.\d)'", (TOP / "man/meson.build").read_text())
    linked = re.findall(r"\(man/(.*?)\.scd\)", (TOP / "README.md").read_text())
    referred_to = {".".join(each) for path in PAGES for each in re.findall(r"\*(m2d\S+)\*\((\d)\)", path.read_text())}

    assert set(installed) == set(linked) == referred_to == {path.stem for path in PAGES}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_commands_page_has_its_flags(doctor, command):
    offered = set(re.findall(r"(?m)^  (--[a-z-]+)", doctor(command, "--help").stdout))
    described = set(re.findall(r"\*(--[a-z-]+)\*", page("m2doctor") + page(f"m2doctor-{command}")))

    assert "--json" in offered and offered <= described
    assert f"\n*{command}*" in page("m2doctor")


@pytest.mark.parametrize("command", COMMANDS)
def test_a_commands_page_has_examples_and_a_json_sample(command):
    text = page(f"m2doctor-{command}")

    assert re.findall(r"(?m)^# (.*)", text)[:4] == ["NAME", "SYNOPSIS", "DESCRIPTION", "EXAMPLES"]
    assert f"\n$ m2doctor {command}" in section(text, "EXAMPLES")
    assert re.search(rf"\n\$ m2doctor {command} .*--json.*\n{{\n", section(text, "JSON"))


def test_each_view_has_the_documented_columns(doctor):
    documented = dict(re.findall(r"(?s)## (\w+)\n\n```\n(.*?)```", page("m2doctor-query")))

    assert {name for (name,) in doctor.rows("SELECT name FROM sqlite_master WHERE type = 'view'")} == set(documented)
    for view, columns in documented.items():
        assert doctor.json("query", f"SELECT * FROM {view}")["columns"] == re.findall(r"\w+", columns)


def test_each_reason_code_is_documented():
    codes = codes_in("M2DOCTOR_REASONS")

    assert sorted(codes) == sorted(re.findall(r"(?m)^- \*([a-z-]+)\*", section(page("m2doctor-explain"), "REASONS")))


@pytest.mark.parametrize(
    ("shown", "real", "after_refresh"),
    [
        ("one\n", "one\ntwo\n", "one\ntwo\n"),
        ("until 00:00\n", "until 09:00\n", "until 09:00\n"),
        ("old\n...\nend\n", "new\nb\nc\nlast\n", "new\n...\nlast\n"),
        ("...\nfix: forget it\n...\n", "a\nb\nfix: run forget\nc\n", "...\nfix: run forget\n...\n"),
        ('{"a": 1}\n', '{"a": true, "b": 2}', '{\n  "a": true\n}\n'),
        ('{"a": []}\n', '{"a": [1, 2]}', '{\n  "a": [1, 2]\n}\n'),
        ('{"a": [1]}\n', '{"a": [1, 2]}', '{\n  "a": [1, 2]\n}\n'),
        ('{"a": [{"b": "old"}]}\n', '{"a": [{"b": "x"}, {"b": "older", "c": 1}]}', '{\n  "a": [{"b": "older"}]\n}\n'),
    ],
)
def test_a_wrong_example_is_noticed_and_can_be_refreshed(shown, real, after_refresh):
    assert not shows(Step("", shown), real)
    assert refreshed(Step("", shown), real) == after_refresh
    assert shows(Step("", after_refresh), real)


def test_a_refresh_does_not_hide_a_field_that_is_gone(tmp_path, monkeypatch):
    monkeypatch.setenv("M2DOCTOR_REFRESH", "1")
    step = Step("m2doctor --json", '{"gone": 1}\n')
    (tmp_path / "page.md").write_text(f"```\n$ {step.command}\n{step.shown}```\n")

    with pytest.raises(AssertionError, match="gone"):
        Example(tmp_path / "page.md", 0, [step]).check(step, '{"other": 1}')
