"""Everything that a release promised to scripts still holds. README.md says what is compared."""

import shlex

import pytest

from contract import command_line, facts, release_file
from contract.scenarios import SCENARIOS
from contract.session import play

RELEASES = {file.stem: release_file.read(file) for file in sorted(release_file.FOLDER.glob("*.txt"))}
COMMANDS = [
    (version, name) for version, each in RELEASES.items() for name in each["flags"] if name != command_line.MAVENS
]


@pytest.mark.parametrize(("version", "command"), COMMANDS)
def test_a_command_keeps_its_flags(binary, version, command):
    flags = RELEASES[version]["flags"]

    assert command_line.broken(binary, command, flags[command]) == []
    assert command_line.exit_code(binary, command, *command_line.with_values(flags[command_line.MAVENS])) == 0
    assert command_line.exit_code(binary, command, "--no-such-flag") == 2


@pytest.mark.parametrize("version", RELEASES)
def test_mavens_flags_are_still_accepted(binary, version):
    assert command_line.broken(binary, "resolve", RELEASES[version]["flags"][command_line.MAVENS]) == []


@pytest.mark.parametrize("name", sorted({name for each in RELEASES.values() for name in each} - {"flags"}))
def test_a_scenario_keeps_its_exit_codes_fields_and_codes(binary, name):
    steps = play(binary, SCENARIOS[name])

    broken = [
        f"{version}: $ {step}\n  {fact}"
        for version, sections in RELEASES.items()
        for step, released in sections.get(name, {}).items()
        for fact in facts.broken(released, steps.get(step, []), shlex.split(step))
    ]

    assert not broken, "\n".join(broken)


ANSWER = {"verdict": "fail", "files": 1, "fixes": [{"text": "retry", "command": "m2doctor forget g"}]}


@pytest.mark.parametrize(
    ("answer", "holds"),
    [
        (ANSWER | {"added": True, "files": 2}, True),
        (ANSWER | {"fixes": [{"text": "other words", "command": "m2doctor forget g --embedded"}, {}]}, True),
        (ANSWER | {"verdict": "failed"}, False),
        (ANSWER | {"files": "1"}, False),
        (ANSWER | {"fixes": []}, False),
        (ANSWER | {"fixes": [{"advice": "retry", "command": "m2doctor forget g"}]}, False),
        (ANSWER | {"fixes": [{"text": "retry", "command": "m2doctor forget"}]}, False),
        (ANSWER | {"fixes": [{"text": "retry", "command": "m2doctor forget g --yes"}]}, False),
    ],
)
def test_only_additions_and_new_wording_pass(answer, holds):
    broken = facts.broken(list(facts.of_json(ANSWER)), list(facts.of_json(answer)), ["check", "--embedded"])

    assert (broken == []) == holds


@pytest.mark.parametrize("flag", ["--no-such-flag", "--limit", "--installed VALUE"])
def test_a_flag_that_is_gone_or_has_another_form_is_noticed(binary, flag):
    assert command_line.broken(binary, "list", [flag]) == [flag]
