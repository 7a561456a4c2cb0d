#!/usr/bin/env python3
"""Counts Maven's verdicts for each feature, to show which features the histories do not test well.

usage: tally.py CASES.jsonl[.gz]...
"""

import sys
from collections import Counter, defaultdict

import casefile

VERDICTS = ["local", "remote", "fail"]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    counts: dict[str, Counter] = defaultdict(Counter)
    for case in casefile.load(sys.argv[1:]):
        for feature in ["(all)", *case["features"]]:
            counts[feature][case["observed"]["verdict"]] += 1
    print(f"{'feature':36}", *(f"{heading:>6}" for heading in ["cases", *VERDICTS]))
    for feature, count in sorted(counts.items()):
        print(f"{feature:36} {count.total():6}", *(f"{count[verdict]:6}" for verdict in VERDICTS))


if __name__ == "__main__":
    main()
