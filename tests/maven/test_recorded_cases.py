"""`m2doctor explain` agrees with what real Maven did in the cases under cases/. No JVM is needed."""

from pathlib import Path

import pytest
import replay

import maven

CASES = Path(__file__).with_name("cases")


@pytest.mark.recorded
@pytest.mark.parametrize("release", maven.RELEASES)
def test_explain_agrees_with_every_recorded_case(binary, release):
    cases = replay.load([CASES / f"{release}.jsonl.gz"])

    faults = [f"seed {case['seed']}: {fault}" for case, fault in replay.disagreements(binary, cases)]

    assert len(cases) == 300
    assert not faults, f"{len(faults)} cases disagree:\n" + "\n".join(faults[:20])


@pytest.mark.parametrize("needs_installation", [pytest.param(False, marks=pytest.mark.recorded), True])
def test_explain_agrees_with_the_fresh_cases_that_once_disagreed(binary, needs_installation):
    cases = replay.load([CASES / "regressions.jsonl.gz"])
    cases = [case for case in cases if case["installation"] == needs_installation]

    assert cases and list(replay.disagreements(binary, cases)) == []
