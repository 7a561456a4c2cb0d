#!/usr/bin/env python3
"""Records what one Maven version does after random histories, and appends the cases to a file."""

import argparse
import contextlib
import json
import sys

from recorder.history import record_cases
from recorder.stage import Stage

import maven


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", choices=maven.RELEASES)
    parser.add_argument("first_seed", type=int)
    parser.add_argument("count", type=int)
    parser.add_argument("out", metavar="OUT.jsonl")
    parser.add_argument("--cold", action="store_true", help="send each last run through bin/mvn, not the warm JVM")
    options = parser.parse_args()
    with contextlib.closing(Stage(cold=options.cold)) as stage, open(options.out, "a") as sink:
        for case in record_cases(stage, [options.release], options.first_seed, options.count, log=sys.stderr):
            print(json.dumps(case), file=sink, flush=True)


if __name__ == "__main__":
    main()
