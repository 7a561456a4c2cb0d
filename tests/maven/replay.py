#!/usr/bin/env python3
"""Compares `m2doctor explain` with what real Maven did in recorded cases.

usage: replay.py BINARY CASES.jsonl[.gz]...            count the cases that agree
       replay.py BINARY CASES.jsonl[.gz]... SEED DIR   lay one case out in DIR and print its command
"""

import gzip
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from maven import noon_zone


def load(paths: list[str]) -> list[dict]:
    cases = []
    for path in paths:
        with gzip.open(path, "rt") if str(path).endswith(".gz") else open(path) as lines:
            cases += map(json.loads, lines)
    return cases


def lay_out(case: dict, folder: Path) -> list[str]:
    """Writes the case as if it had been recorded just now, and returns Maven's arguments for it."""
    now = time.time()
    shift = int(now * 1000) - case["now"]
    (folder / "repository").mkdir(parents=True)
    for name, saved in case["files"].items():
        file = folder / "repository" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        text = re.sub(r"(?<=lastUpdated=)\d{13}", lambda m: str(int(m[0]) + shift), saved["text"])
        file.write_bytes(text.encode("latin-1"))
        os.utime(file, (now - saved["age"],) * 2)
    (folder / "settings.xml").write_text(case["settings"])
    (folder / "global.xml").write_text("<settings/>")
    return [
        "-s",
        f"{folder}/settings.xml",
        "-gs",
        f"{folder}/global.xml",
        f"-Dmaven.repo.local={folder}/repository",
        *case["flags"],
    ]


def first_stage(requests: list[list[str]]) -> list[list[str]]:
    """The requests that no answer can change: one metadata file from each repository (sent side by
    side, so sorted here), or else the artifact from each repository in turn."""
    if not requests or not requests[0][1].endswith("maven-metadata.xml"):
        return requests
    wanted = requests[0][1].split("/", 4)[4]
    return sorted(r for r in requests if r[1].split("/", 4)[4] == wanted)


def expected(observed: dict) -> dict:
    known = {key: observed[key] for key in ("verdict", "version", "file") if key in observed}
    return known | {"requests": first_stage(observed["requests"])}


def command(binary: str, case: dict, folder: Path) -> list[str]:
    return [binary, "explain", "--json", "--maven", case["maven"], *lay_out(case, folder), case["coordinate"]]


def disagreement(binary: str, case: dict) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        run = subprocess.run(
            command(binary, case, Path(folder)),
            cwd=folder,
            capture_output=True,
            text=True,
            env={"HOME": folder, "TZ": noon_zone()},
            timeout=20,
        )
        try:
            answer = json.loads(run.stdout)
            requests = [[r["method"], r["url"]] for r in answer["requests"]]
            in_parallel = all(url.endswith("maven-metadata.xml") for _, url in requests)
            got = {"verdict": answer["verdict"], "requests": sorted(requests) if in_parallel else requests}
            if got["verdict"] == "local":
                got |= {"version": answer["version"], "file": os.path.relpath(answer["file"], f"{folder}/repository")}
        except (ValueError, KeyError, TypeError) as error:
            return f"unusable answer ({error!r}): {run.stderr.strip()[:200]}"
    want = expected(case["observed"])
    return None if got == want else f"Maven {want}, m2doctor {got}"


def disagreements(binary: str, cases: list[dict]) -> list[tuple[dict, str]]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = pool.map(lambda case: disagreement(binary, case), cases)
        return [(case, fault) for case, fault in zip(cases, faults, strict=True) if fault]


def main() -> int:
    binary, *paths = sys.argv[1:]
    binary = os.path.abspath(binary)
    if len(paths) > 2 and paths[-2].isdigit():
        case = next(c for c in load(paths[:-2]) if c["seed"] == int(paths[-2]))
        print(*case["story"], json.dumps(case["observed"], indent=2), sep="\n")
        print(f"TZ={noon_zone()}", shlex.join(command(binary, case, Path(paths[-1]).resolve())))
        return 0
    cases = load(paths)
    faults = disagreements(binary, cases)
    for case, fault in faults[:20]:
        print(f"seed {case['seed']}, Maven {case['maven']}: {fault}")
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return int(bool(faults) or not cases)


if __name__ == "__main__":
    sys.exit(main())
