#!/usr/bin/env python3
"""Compares `m2doctor explain` with what real Maven did in recorded cases.

usage: replay.py BINARY CASES.jsonl[.gz]...            count the cases that agree
       replay.py BINARY CASES.jsonl[.gz]... SEED DIR   lay one case out in DIR and print its command
"""

import itertools
import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import casefile
from casefile import load

import maven

SHOWN = 20
GROUP_PATH = "/org/acme/"


def first_stage(requests: list[list[str]]) -> list[list[str]]:
    """Returns the requests that do not depend on any response.

    These are one metadata file from each repository, or else the artifact from each repository in turn. Maven requests
    metadata in parallel, so those requests are sorted. A filter may check the artifact before the metadata.
    """
    first = next((n for n, (_, url) in enumerate(requests) if url.endswith("maven-metadata.xml")), len(requests))
    if first == len(requests):
        return requests
    wanted = GROUP_PATH + requests[first][1].rpartition(GROUP_PATH)[2]
    return requests[:first] + sorted(request for request in requests if request[1].endswith(wanted))


def expected(observed: dict) -> dict:
    known = {key: observed[key] for key in ("verdict", "version", "file") if key in observed}
    return known | {"requests": first_stage(observed["requests"])}


def predicted(answer: dict, root: Path) -> dict:
    requests = [[request["method"], request["url"]] for request in answer["requests"]]
    in_turn = list(itertools.takewhile(lambda request: not request[1].endswith("maven-metadata.xml"), requests))
    known = {"verdict": answer["verdict"]}
    if answer["verdict"] == "local":
        known |= {"version": answer["version"], "file": os.path.relpath(answer["file"], root)}
    return known | {"requests": in_turn + sorted(requests[len(in_turn) :])}


def command(binary: str, case: dict) -> list[str]:
    release = str(maven.home(case["maven"])) if case["installation"] else case["maven"]
    return [binary, "explain", "--json", "--maven", release, *case["flags"], case["coordinate"]]


def environment(case: dict) -> dict[str, str]:
    return case["env"] | {"TZ": maven.noon_zone()}


def disagreement(binary: str, case: dict) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        case = casefile.located(case, root)
        casefile.lay_out(case, root)
        run = subprocess.run(
            command(binary, case),
            cwd=root / "project",
            env=environment(case),
            capture_output=True,
            text=True,
            timeout=20,
        )
    try:
        got = predicted(json.loads(run.stdout), root)
    except (ValueError, KeyError, TypeError) as error:
        return f"unusable answer ({error!r}): {run.stderr.strip()[:200]}"
    want = expected(case["observed"])
    return None if got == want else f"Maven {want}, m2doctor {got}"


def disagreements(binary: str, cases: list[dict]) -> list[tuple[dict, str]]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = pool.map(lambda case: disagreement(binary, case), cases)
        return [(case, fault) for case, fault in zip(cases, faults, strict=True) if fault]


def describe(case: dict, fault: str) -> str:
    return f"seed {case['seed']}, Maven {case['maven']} [{' '.join(case['features'])}]: {fault}"


def print_faults(cases: list[dict], faults: list[tuple[dict, str]]) -> None:
    """Prints the first disagreements, and then the features with the highest rate of disagreement."""
    for case, fault in faults[:SHOWN]:
        print(describe(case, fault))
    total = Counter(feature for case in cases for feature in case["features"])
    failed = Counter(feature for case, _ in faults for feature in case["features"])
    for feature in sorted(failed, key=lambda name: -failed[name] / total[name])[:SHOWN]:
        print(f"  {failed[feature]:4} of {total[feature]:4} with {feature}")


def show(binary: str, case: dict, root: Path) -> None:
    case = casefile.located(case, root)
    casefile.lay_out(case, root)
    variables = [f"{name}={value}" for name, value in environment(case).items()]
    print(*case["story"], json.dumps(case["observed"], indent=2), sep="\n")
    print(
        f"(cd {shlex.quote(str(root / 'project'))} && {shlex.join(['env', '-i', *variables, *command(binary, case)])})"
    )


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    binary, *paths = sys.argv[1:]
    binary = os.path.abspath(binary)
    if len(paths) > 2 and paths[-2].isdigit():
        case = next((case for case in load(paths[:-2]) if case["seed"] == int(paths[-2])), None)
        if not case:
            sys.exit(f"no case has the seed {paths[-2]}")
        show(binary, case, Path(paths[-1]).resolve())
        return 0
    cases = load(paths)
    faults = disagreements(binary, cases)
    print_faults(cases, faults)
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return int(bool(faults) or not cases)


if __name__ == "__main__":
    sys.exit(main())
