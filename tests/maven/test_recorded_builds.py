"""`m2doctor resolve` agrees with what real Maven did in the cases under graphs/cases/. No JVM is needed."""

import copy

import pytest
from graphs import replay

import maven

pytestmark = pytest.mark.recorded

FEWEST_CASES = {"seeds": 26, "scenes": 22, "models": 58, "reactors": 24}


@pytest.mark.parametrize("release", maven.RELEASES)
@pytest.mark.parametrize("kind", FEWEST_CASES)
def test_resolve_agrees_with_every_recorded_build(binary, kind, release):
    cases = [case for case in replay.load(kind) if case["maven"] == release]

    faults = [f"{case['name']}: {each}" for case in cases for each in replay.compare(binary, kind, case)]

    assert len(cases) >= FEWEST_CASES[kind]
    hint = f"in tests/maven, run `python3 -m graphs.replay {binary} --release {release} --name NAME --show DIR`"
    assert not faults, "\n".join([*faults, hint])


@pytest.mark.parametrize(
    "alter, difference",
    [
        (lambda case: case["observed"].update(passed=False), "the verdict"),
        (lambda case: case["observed"]["modules"].append("test:other"), "the list of modules"),
        (lambda case: case["observed"]["listings"]["."]["graph"].pop(), "the graph"),
        (lambda case: case["observed"]["listings"]["."]["classpath"].pop(), "the classpath"),
        (lambda case: case["observed"]["requests"].popitem(), "the list of requests"),
        (lambda case: case["files"].update({"repository/g/a/1/a-1.jar": {"age": 0, "text": ""}}), "the list of files"),
        (lambda case: case["without"].update({"side/lib/1/lib-1.jar": case["observed"]}), "without side/lib"),
    ],
)
def test_the_replay_notices_a_different_result(binary, alter, difference):
    case = copy.deepcopy(next(each for each in replay.load("models") if each["name"] == "repository-interpolated"))

    alter(case)

    assert any(each.startswith(difference) for each in replay.compare(binary, "models", case))
