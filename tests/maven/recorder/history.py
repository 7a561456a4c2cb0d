"""Runs one random history with real Maven, and records what Maven does next.

A history publishes, resolves and installs an artifact while the configuration changes. Some runs use another Maven
version. Then all files are saved, and Maven resolves once more, with remote repositories that answer 404.
"""

import itertools
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

import casefile

import maven
from recorder import twists
from recorder.publisher import GROUP, NAME, Publisher, stamp
from recorder.render import render
from recorder.scenario import Scenario
from recorder.stage import Invocation, Stage

MOST_SKIPS_IN_A_ROW = 20


class Unusable(Exception):
    """The result of the last run could not have been predicted from the saved files."""


def record_cases(
    stage: Stage, releases: list[str], first_seed: int, count: int, log: TextIO | None = None
) -> Iterator[dict]:
    """Records `count` cases, using each Maven version in turn. A seed whose history is unusable is skipped."""
    seeds = itertools.count(first_seed)
    for release in itertools.islice(itertools.cycle(releases), count):
        for seed in itertools.islice(seeds, MOST_SKIPS_IN_A_ROW):
            try:
                yield History(seed, release, stage).record()
                break
            except Unusable as reason:
                if log:
                    print(f"seed {seed}, Maven {release} skipped: {reason}", file=log)
        else:
            raise RuntimeError(f"Maven {release} gave no usable case in {MOST_SKIPS_IN_A_ROW} seeds up to {seed}")


class History:
    def __init__(self, seed: int, release: str, stage: Stage) -> None:
        stage.clear()
        self.seed, self.stage, self.publisher = seed, stage, Publisher(stage)
        self.scenario = Scenario(seed, release, stage)
        self.twists = twists.choose(self.scenario)
        self.file_addresses: set[str] = set()
        for twist in self.twists:
            twist.start()
        self.coordinate = self.scenario.coordinate()

    def record(self) -> dict:
        scenario = self.scenario
        for step, age in enumerate(sorted(scenario.ages, reverse=True)):
            self.play(step, age + len(scenario.ages) - step)
            for twist in self.twists:
                twist.after_run()
            if scenario.chance(scenario.drifting):
                scenario.drift()
        if scenario.chance(0.15):
            self.damage()
        scenario.config.switches += scenario.last_switches
        for twist in self.twists:
            twist.finish()
        invocation = self.configure()
        case = self.save(invocation)
        case["observed"] = self.observe(invocation)
        return casefile.portable(case, self.stage.root, self.file_addresses)

    def configure(self) -> Invocation:
        addresses = map(self.stage.url, self.scenario.config.addresses())
        self.file_addresses |= {address for address in addresses if address.startswith("file:")}
        invocation = render(self.scenario.config, self.stage)
        self.stage.configure(invocation)
        return invocation

    def play(self, step: int, minutes_ago: int) -> None:
        scenario, release = self.scenario, self.some_release()
        self.publish(time.time() - minutes_ago * 60 - 30, everywhere=scenario.stocked and step == 0)
        self.stage.broken.clear()
        if scenario.chance(scenario.outages[step]):
            addresses = scenario.config.addresses()
            for address in addresses if scenario.blackout else scenario.some(addresses):
                self.stage.broken[f"/{address.path}/"] = scenario.pick([500, 401])
            scenario.story.append(f"outage of {' '.join(self.stage.broken)}")
            scenario.features.add("outage")
        usual = 0.1 if scenario.kind == "release" or scenario.stocked else 0.25
        if scenario.chance(usual if scenario.installing is None else scenario.installing):
            job = f"install={GROUP}:{NAME}:{scenario.some_version()}"
        else:
            job = f"resolve={self.coordinate}"
        invocation, started = self.configure(), time.time()
        try:
            outcome = self.stage.run(release, invocation, job)[0]
        except maven.MavenDied:
            outcome = "rejects the configuration"
        scenario.story.append(f"{minutes_ago} min ago, Maven {release}, {job}: {outcome}")
        for file in self.stage.written_by_maven():
            backdate(file, started - 1, minutes_ago * 60)

    def some_release(self) -> str:
        scenario = self.scenario
        if not scenario.chance(scenario.sharing):
            return scenario.release
        able = maven.RELEASES[2:] if scenario.config.is_split() else maven.RELEASES
        scenario.features.add("shared")
        return scenario.pick([release for release in able if release != scenario.release])

    def publish(self, when: float, everywhere: bool) -> None:
        scenario, config = self.scenario, self.scenario.config
        while everywhere or scenario.chance(scenario.publishing):
            origins = config.repositories if everywhere else [scenario.pick(config.repositories)]
            paths = sorted({"nexus", *(each.address.path for each in origins + config.mirrors)})
            exact = self.publisher.publish(paths, scenario.some_version(), when, old_form=scenario.chance(0.2))
            scenario.story.append(f"{exact} is published at {' '.join(paths)}")
            everywhere = everywhere and scenario.kind in ("meta", "range") and scenario.chance(0.7)

    def damage(self) -> None:
        files = [file for file in self.stage.written_by_maven() if ".meta" not in file.parts and file.suffix != ".sha1"]
        if not files:
            return
        file, how = self.scenario.pick(files), self.scenario.pick(["delete", "delete", "zero", "cut"])
        before, data = file.stat().st_mtime, file.read_bytes()
        if how == "delete":
            file.unlink()
        else:
            file.write_bytes(b"\0" * len(data) if how == "zero" else data[: len(data) * 2 // 3])
            os.utime(file, (before, before))
        self.scenario.story.append(f"{how} {file.relative_to(self.stage.root)}")
        self.scenario.features.add("damage")

    def save(self, invocation: Invocation) -> dict:
        scenario, stage, now = self.scenario, self.stage, time.time()
        files = {"jdk/release": {"age": 0, "text": f'JAVA_VERSION="{stage.java_version}"\n'}}
        for file in sorted(stage.config_files) + stage.written_by_maven():
            saved = {"age": round(now - file.stat().st_mtime), "text": file.read_bytes().decode("latin-1")}
            files[str(file.relative_to(stage.root))] = saved
        return {
            "format": 2,
            "seed": self.seed,
            "maven": scenario.release,
            "installation": scenario.needs_installation,
            "features": sorted(scenario.features | {f"kind:{scenario.kind}"}),
            "story": scenario.story,
            "coordinate": self.coordinate,
            "flags": invocation.flags,
            "env": stage.variables | (invocation.variables or {}) | {"JAVA_HOME": f"{stage.root}/jdk"},
            "now": int(now * 1000),
            "folders": ["home", "project", scenario.config.local],
            "files": files,
        }

    def observe(self, invocation: Invocation) -> dict:
        stage, known_prefixes = self.stage, self.cached_prefixes()
        stage.withdraw()
        try:
            status, *details = stage.run(self.scenario.release, invocation, f"resolve={self.coordinate}", last=True)
        except maven.MavenDied as death:
            errors = [line for line in str(death).splitlines() if "ERROR" in line or "FATAL" in line]
            raise Unusable(f"Maven died: {' '.join(errors[:2])[:300] or str(death)[-300:]}") from death
        if status == "refused":
            raise Unusable(f"not a server of ours: {details[0]}")
        if self.cached_prefixes() - known_prefixes:
            raise Unusable("the last run fetched a prefixes file that it had not seen before")
        if requests := stage.requests():
            return {"verdict": "remote", "requests": requests}
        if status == "ok":
            version, file = details
            return {"verdict": "local", "requests": [], "version": version, "file": os.path.relpath(file, stage.root)}
        return {"verdict": "fail", "requests": [], "message": "\n".join(details)}

    def cached_prefixes(self) -> set[Path]:
        return {file for file in self.stage.written_by_maven() if file.match(".meta/prefixes*.txt")}


def backdate(file: Path, since: float, seconds: int) -> None:
    """If the file was written after `since`, moves its modification time and its new timestamps into the past."""
    written = file.stat().st_mtime
    if written < since:
        return

    def check_time(match: re.Match) -> str:
        return str(int(match[0]) - seconds * 1000) if int(match[0]) >= since * 1000 else match[0]

    def install_stamp(match: re.Match) -> str:
        return stamp(written - seconds) if match[0] >= stamp(since) else match[0]

    text = re.sub(r"(?<=lastUpdated=)\d{13}", check_time, file.read_text("latin-1"))
    if file.name == "maven-metadata-local.xml":
        text = re.sub(r"(?<=>)\d{14}(?=<)", install_stamp, text)
    file.write_text(text, "latin-1")
    os.utime(file, (written - seconds,) * 2)
