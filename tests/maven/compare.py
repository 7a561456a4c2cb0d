#!/usr/bin/env python3
"""Records new cases with real Maven, and compares `m2doctor explain` with each."""

import argparse
import contextlib
import json
import os
import random
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import replay
from recorder.history import record_cases
from recorder.stage import Stage

import maven


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", metavar="BINARY", type=os.path.abspath)
    parser.add_argument("--seeds", metavar="FIRST", type=int, default=random.randrange(10**9), help="default: random")
    parser.add_argument("--count", metavar="N", type=int, default=100, help="cases in all (default: 100)")
    parser.add_argument("--release", metavar="V", nargs="+", action="extend", choices=maven.RELEASES)
    parser.add_argument("--keep", metavar="FILE", type=Path, help="append every case to this file")
    options = parser.parse_args()
    if not shutil.which(options.binary):
        parser.error(f"cannot run {options.binary}")
    return options


def save(cases: list[dict]) -> str:
    with tempfile.NamedTemporaryFile("w", prefix="disagreements-", suffix=".jsonl", delete=False) as sink:
        sink.writelines(json.dumps(case) + "\n" for case in cases)
    return sink.name


def main() -> int:
    options = parse_options()
    print(f"recording {options.count} cases from seed {options.seeds}", file=sys.stderr)
    cases = []
    with contextlib.closing(Stage()) as stage, open(options.keep or os.devnull, "a") as sink:
        for case in record_cases(stage, options.release or maven.RELEASES, options.seeds, options.count, sys.stderr):
            print(json.dumps(case), file=sink, flush=True)
            cases.append(case)
            if len(cases) % 100 == 0:
                print(f"{len(cases)} recorded", file=sys.stderr)
    faults = replay.disagreements(options.binary, cases)
    replay.print_faults(cases, faults)
    if faults:
        kept = options.keep or save([case for case, _ in faults])
        words = [Path(__file__).with_name("replay.py"), options.binary, kept, faults[0][0]["seed"], "case"]
        print("to lay one out:", shlex.join(map(str, words)))
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return int(bool(faults) or not cases)


if __name__ == "__main__":
    sys.exit(main())
