"""Compares our version order and ranges with each Maven version's, on generated and on real version lists."""

import contextlib
import itertools
import json
import random
import subprocess
from pathlib import Path

import pytest
import versions

import maven

REAL_LISTS = json.loads(Path(__file__).with_name("real_versions.json").read_text())
TOKENS = ["0", "0", "00", "1", "1", "2", "10", "12345678901234567890", "a", "b", "m", "alpha", "Beta", "RC", "cr"]
TOKENS += ["SNAPSHOT", "ga", "Final", "release", "sp", "x", "jre", "min", "max", ""]


def generated(dice):
    start = dice.choice(["1", "1", "1.0", ""])
    return start + "".join(
        dice.choice("..-_") * dice.randint(0, 1) + dice.choice(TOKENS) for _ in range(dice.randint(0, 4))
    )


def some_range(dice, bound):
    def interval():
        bounds = dice.choice([[bound(), bound()]] * 3 + [["", bound()], [bound(), ""], [bound()], ["1.*"]])
        return dice.choice("[[(") + dice.choice([",", ", "]).join(bounds) + dice.choice("]])")

    return ",".join(interval() for _ in range(dice.choice([1, 1, 2])))


@pytest.fixture(scope="module", params=maven.RELEASES)
def real(request):
    with contextlib.closing(maven.Maven(request.param, "UTC")) as started:
        yield started


def differences(binary, real, verb, pairs):
    judge = Path(binary).parents[1] / "tests/version_judge"
    questions = "".join(f"{verb}\t{a}\t{b}\n" for a, b in pairs)
    ours = map(json.loads, subprocess.check_output([judge, real.version], input=questions, text=True).splitlines())
    theirs = versions.ask(real, verb, pairs)
    assert len(set(theirs)) == 3, "the questions should get every possible answer"
    return [(pair, want) for pair, want, got in zip(pairs, theirs, ours, strict=True) if want != got][:10]


def test_generated_versions_compare_as_in_maven(binary, real):
    dice = random.Random(1)
    pairs = [(generated(dice), generated(dice)) for _ in range(30000)]

    assert differences(binary, real, "compare", pairs) == []


def test_real_versions_compare_as_in_maven(binary, real):
    pairs = [pair for listed in REAL_LISTS.values() for pair in itertools.product(listed.split(), repeat=2)]

    assert differences(binary, real, "compare", pairs) == []


def test_ranges_hold_the_same_versions_as_in_maven(binary, real):
    dice = random.Random(2)
    spring = REAL_LISTS["org.springframework:spring-core"].split()
    sources = [lambda: generated(dice), lambda: dice.choice(spring)]
    pairs = [(some_range(dice, source), source()) for source in sources for _ in range(5000)]

    assert differences(binary, real, "contains", pairs) == []
