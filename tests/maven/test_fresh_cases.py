"""`m2doctor explain` agrees with real Maven on a few newly recorded histories. compare.py runs many more."""

import contextlib

import pytest
import replay
from recorder.history import record_cases
from recorder.stage import Stage

import maven

CASES_PER_RELEASE = 6


@pytest.fixture(scope="module")
def stage():
    with contextlib.closing(Stage()) as shared:
        yield shared


@pytest.mark.alone
@pytest.mark.parametrize("release", maven.RELEASES)
def test_explain_agrees_with_a_few_fresh_cases(binary, stage, release):
    first_seed = 100 * maven.RELEASES.index(release)
    cases = list(record_cases(stage, [release], first_seed, CASES_PER_RELEASE))

    faults = [replay.describe(case, fault) for case, fault in replay.disagreements(binary, cases)]

    assert len(cases) == CASES_PER_RELEASE
    assert not faults, "\n".join(faults)
