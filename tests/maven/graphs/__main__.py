"""Compares `m2doctor resolve` with real Maven. Run it in tests/maven as `python3 -m graphs`."""

import argparse
import contextlib
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import maven
from graphs import projects, roots, scenes, seeds
from graphs.rig import Rig

Results = Iterator[tuple[str, list[str]]]


def compare_roots(rig: Rig, options: argparse.Namespace) -> Results:
    rig.use_only_central()
    usual = roots.ROOTS if rig.release.startswith("3.9") else roots.ON_EVERY_RELEASE
    for root in options.names or usual:
        yield root, roots.compare(rig, root)


def compare_seeds(rig: Rig, options: argparse.Namespace) -> Results:
    with contextlib.closing(maven.Remote()) as remote:
        for seed in map(int, options.names) if options.names else range(options.first, options.first + options.count):
            passed, found = seeds.play(rig, remote, seed)
            yield f"seed {seed}{'' if passed else ', which Maven fails on'}", found


def compare_scenes(rig: Rig, options: argparse.Namespace) -> Results:
    with contextlib.closing(maven.Remote()) as remote:
        for name in options.names or scenes.scenes_for(rig.release):
            yield name, scenes.play(rig, remote, name)


def compare_projects(rig: Rig, options: argparse.Namespace) -> Results:
    rig.use_only_central()
    for name in options.names or projects.PROJECTS:
        if name != "newer-model" or rig.release.startswith("4"):
            yield name, projects.compare(rig, name, options.count)


def main() -> int:
    kinds = {"roots": compare_roots, "seeds": compare_seeds, "scenes": compare_scenes, "projects": compare_projects}
    parser = argparse.ArgumentParser(prog="python3 -m graphs", description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("names", nargs="*", help="other roots, or some of the seeds, scenes or projects")
    parser.add_argument("--release", nargs="+", default=maven.RELEASES)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=20, help="of seeds, or of files whose loss Maven is asked about")
    parser.add_argument("--keep", type=Path, help="work in this folder, and keep what Maven downloads")
    options = parser.parse_args()
    total = wrong = 0
    with tempfile.TemporaryDirectory() as scratch:
        for release in options.release:
            folder = (options.keep or Path(scratch)).absolute() / release
            with contextlib.closing(Rig(str(options.binary.absolute()), release, folder)) as rig:
                for name, found in kinds[options.kind](rig, options):
                    total, wrong = total + 1, wrong + bool(found)
                    print(f"{release} {name}: {'DIFFERS' if found else 'agrees'}", *found, sep="\n  ", flush=True)
    print(f"{total - wrong} of {total} agree")
    return int(wrong > 0)


sys.exit(main())
