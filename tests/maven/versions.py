"""Asks real Maven how it orders versions, and which versions a range contains. Each call is one Maven run."""

import functools
import itertools
import json
import tempfile
from collections.abc import Iterable
from pathlib import Path

from maven import Maven

POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>t</groupId><artifactId>t</artifactId><version>1</version><packaging>pom</packaging></project>"""


def compare(maven: Maven, pairs: Iterable[tuple[str, str]]) -> list[int]:
    """Returns -1, 0 or 1 for each pair, if the first version is lower than, equal to or higher than the second."""
    return ask(maven, "compare", pairs)


def contains(maven: Maven, pairs: Iterable[tuple[str, str]]) -> list[bool | None]:
    """Returns whether each range contains its version. None means that Maven rejects the range."""
    return ask(maven, "contains", pairs)


def ascending(maven: Maven, versions: list[str]) -> list[str]:
    """Sorts from lowest to highest; equal versions keep their order. It compares every pair, so pass only hundreds."""
    pairs = list(itertools.product(versions, repeat=2))
    order = dict(zip(pairs, compare(maven, pairs), strict=True))
    return sorted(versions, key=functools.cmp_to_key(lambda a, b: order[a, b]))


def ask(maven: Maven, verb: str, pairs: Iterable[tuple[str, str]]) -> list:
    questions = [f"{verb}\t{first}\t{second}\n" for first, second in pairs]
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder)
        (project / "pom.xml").write_text(POM)
        (project / "questions").write_text("".join(questions), "utf-8")
        status, *answers = maven.probe(project, [f"-Dprobe.versions={project}/questions"])
    if status != "ok" or len(answers) != len(questions):
        raise RuntimeError(f"Maven {maven.version} did not answer each question: {answers[:3]}")
    return [json.loads(answer) for answer in answers]
