"""`m2doctor explain` agrees with what real Maven did in the cases under cases/. No JVM is needed."""

from pathlib import Path

import pytest
import replay

import maven

CASES = Path(__file__).with_name("cases")


@pytest.mark.parametrize("release", maven.RELEASES)
def test_explain_agrees_with_every_recorded_case(binary, release):
    cases = replay.load([CASES / f"{release}.jsonl.gz"])

    faults = [f"seed {case['seed']}: {fault}" for case, fault in replay.disagreements(binary, cases)]

    assert len(cases) == 300
    assert not faults, f"{len(faults)} cases disagree:\n" + "\n".join(faults[:20])


def test_explain_agrees_with_the_fresh_cases_that_once_disagreed(binary):
    cases = replay.load([CASES / "regressions.jsonl.gz"])

    assert cases and list(replay.disagreements(binary, cases)) == []
