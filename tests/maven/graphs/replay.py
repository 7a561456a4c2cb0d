"""Compares `m2doctor resolve` with what real Maven did in the recorded cases. It needs neither Java nor Maven."""

import argparse
import functools
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import casefile

import maven
from graphs import known
from graphs.projects import is_content, is_named, without
from graphs.rig import write
from graphs.seeds import classpath_lines, differences, graph_lines, predict_requests

CASES = Path(__file__).with_name("cases")
JAVA_VERSION = "17.0.15"  # The cases depend only on the major version.


@functools.cache
def load(kind: str) -> list[dict]:
    return casefile.load([CASES / f"{kind}.jsonl.xz"])


class Replay:
    """One case, written to `folder`. It has what `predict_requests` needs of a Rig."""

    def __init__(self, binary: str, case: dict, folder: Path) -> None:
        self.binary, self.folder, self.case = binary, folder, casefile.located(case, folder)
        self.project, self.repository = folder / "project", folder / "repository"
        casefile.lay_out(self.case, folder)
        write(folder / "jdk/release", f'JAVA_VERSION="{JAVA_VERSION}"\n')
        self.environment = {
            "HOME": str(folder),
            "JAVA_HOME": str(folder / "jdk"),
            "MAVEN_OPTS": f"-Duser.home={folder}",
            "TZ": maven.noon_zone(),
        }

    def command(self, *arguments: str) -> list[str]:
        places = ["-s", f"{self.folder}/settings.xml", "-f", str(self.project), f"-Dmaven.repo.local={self.repository}"]
        return [self.binary, "--json", "--maven", self.case["maven"], *places, *arguments]

    def doctor(self, project: Path, *arguments: str) -> dict:
        options = {"cwd": project, "env": self.environment, "capture_output": True, "text": True, "timeout": 60}
        done = subprocess.run(self.command(*arguments), **options)
        if done.returncode in (0, 1):
            return json.loads(done.stdout)
        verdict = "fail" if done.returncode == 3 else f"exit status {done.returncode}"
        return {"verdict": verdict, "needs": [], "error": done.stderr}

    def compare_result(self, observed: dict, answer: dict) -> list[str]:
        """The verdict, the order of the modules, and each module's dependencies and plugin classpath."""
        if found := differences("the verdict", ["local" if observed["passed"] else "fail"], [answer["verdict"]]):
            return ["\n    ".join([*found, *observed.get("errors", []), *answer.get("error", "").splitlines()])]
        if not observed["passed"]:
            return []  # Maven stopped early, so there is nothing else to compare.
        modules = {os.path.relpath(Path(each["pom"]).parent, self.project): each for each in answer["modules"]}
        # Maven's log names a module again when a goal for the whole build runs in it.
        theirs = list(dict.fromkeys(observed["modules"]))
        found = differences(
            "the list of modules", theirs, [each["id"].rpartition(":")[0] for each in answer["modules"]]
        )
        classpaths = [classpath_lines(each) for each in answer["plugins"] if each["id"].startswith("tools:list-")]
        for folder, listing in observed["listings"].items():
            ours = graph_lines(modules[folder]) if folder in modules else []
            found += differences(f"the graph of {folder}", listing["graph"], ours)
            if listing["classpath"] not in classpaths:
                found += differences(f"the classpath in {folder}", listing["classpath"], [*classpaths, []][0])
        return found

    def compare_files(self, answer: dict) -> list[str]:
        """The local repository was empty at first, so it holds exactly the files that the build reads."""
        theirs = [Path(self.folder, name) for name in self.case["files"] if name.startswith("repository/")]
        lists = (
            sorted(each.name for each in map(Path, files) if is_content(each)) for files in (theirs, answer["files"])
        )
        return differences("the list of files", *lists)

    def compare_without(self, name: str, observed: dict) -> list[str]:
        with without(file := self.repository / name):
            answer = self.doctor(self.project, "resolve", "-o", *self.case["arguments"])
        found = self.compare_result(observed, answer)
        if not is_named(file, self.repository, answer):
            found.append("the file is not named")
        return [f"without {name}, {each}" for each in found]

    def compare_requests(self) -> list[str]:
        requests = self.case["observed"]["requests"]
        remote = SimpleNamespace(url=self.case["url"], files={path for path, found in requests.items() if found})
        ours = predict_requests(self, self.project, remote, self.case["arguments"])
        return differences("the list of requests", sorted(requests), ours)

    def compare(self, with_requests: bool) -> list[str]:
        observed = self.case["observed"]
        answer = self.doctor(self.project, "resolve", "--files", *self.case["arguments"])
        found = self.compare_result(observed, answer)
        if answer["verdict"] != "local" or not observed["passed"]:
            return found
        found += self.compare_files(answer)
        for name, result in self.case["without"].items():
            found += self.compare_without(name, result)
        return found + (self.compare_requests() if with_requests else [])


def is_about_requests(case: dict) -> bool:
    """Comparing requests runs m2doctor once for each POM, so by default only these small cases have it done."""
    requests = case["observed"]["requests"]
    return "prefix" in case["name"] or (len(requests) < 40 and any(path.startswith("/side/") for path in requests))


def compare(binary: str, kind: str, case: dict, *, all_requests: bool = False, with_known: bool = False) -> list[str]:
    """What differs from Maven's result."""
    allowed = known.allowed_in(kind, case)
    with_requests = all_requests or is_about_requests(case) or known.REQUESTS in allowed
    with tempfile.TemporaryDirectory() as folder:
        found = Replay(binary, case, Path(folder).resolve()).compare(with_requests)
    return found if with_known else known.unexpected(found, allowed)


def show(binary: str, case: dict, folder: Path) -> None:
    replay = Replay(binary, case, folder)
    print(json.dumps({key: replay.case[key] for key in ("observed", "without")}, indent=2))
    variables = [f"{name}={value}" for name, value in replay.environment.items()]
    command = shlex.join(["env", "-i", *variables, *replay.command("resolve", *case["arguments"])])
    print(f"(cd {shlex.quote(str(replay.project))} && {command})")


def main() -> int:
    kinds = sorted(file.name.partition(".")[0] for file in CASES.glob("*.xz"))
    parser = argparse.ArgumentParser(prog="python3 -m graphs.replay", description=__doc__)
    parser.add_argument("binary", type=os.path.abspath)
    parser.add_argument("--kind", nargs="+", choices=kinds, default=kinds)
    parser.add_argument("--release", nargs="+", default=maven.RELEASES, help="Maven versions")
    parser.add_argument("--name", nargs="+", default=[], help="only these cases")
    parser.add_argument("--requests", action="store_true", help="compare the requests of every case, which is slow")
    parser.add_argument("--known", action="store_true", help="also report the differences that known.py allows")
    parser.add_argument("--show", type=Path, metavar="DIR", help="write the first case to DIR and print its command")
    options = parser.parse_args()
    cases = [(kind, case) for kind in options.kind for case in load(kind) if case["maven"] in options.release]
    cases = [(kind, case) for kind, case in cases if not options.name or case["name"] in options.name]
    if not cases:
        parser.error("no case matches")
    if options.show:
        show(options.binary, cases[0][1], options.show.resolve())
        return 0
    failed = 0
    for kind, case in cases:
        if found := compare(options.binary, kind, case, all_requests=options.requests, with_known=options.known):
            failed += 1
            print(f"{kind} {case['maven']} {case['name']}:", *found, sep="\n  ", flush=True)
    print(f"{len(cases) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
