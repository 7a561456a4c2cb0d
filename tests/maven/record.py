#!/usr/bin/env python3
"""Records what real Maven does after a seeded, random history of real Maven runs.

usage: record.py VERSION FIRST_SEED COUNT OUT.jsonl [OTHER_VERSION...]

A history publishes, resolves and installs while the settings drift, as they do on a developer's
machine. The local repository is then saved, and Maven resolves once more against remotes that
answer 404 to everything. One JSON line holds the saved state and what that last run did.
"""

import copy
import json
import os
import random
import re
import sys
import tempfile
import time
from pathlib import Path

import maven

GROUP, NAME = "org.acme", "widget"
GA_PATH = "org/acme/widget"
AGES = [14400, 1800, 180, 5]  # minutes: days ago, yesterday, this morning, just now
POLICIES = ["daily", "daily", "", "", "never", "always", "interval:60", "interval:2880"]
SPLIT = "aether.enhancedLocalRepository."
SIMPLE = "-Daether.priority.SimpleLocalRepositoryManagerFactory=100"
POM = (
    "<project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>t</artifactId>"
    "<version>1</version><packaging>pom</packaging></project>"
)


def stamp(seconds: float, pattern: str = "%Y%m%d%H%M%S") -> str:
    return time.strftime(pattern, time.gmtime(seconds))


class Case:
    def __init__(self, seed: int, version: str, mavens: dict, remote: maven.Remote, folder: Path):
        self.dice, self.version, self.mavens = random.Random(seed), version, mavens
        self.others = [v for v in mavens if v != version]
        self.seed, self.remote, self.folder = seed, remote, folder
        self.repository = folder / "repository"
        self.kind = self.dice.choice(["release"] * 4 + ["snapshot"] * 4 + ["meta", "range"])
        self.published: dict[str, list[str]] = {}
        self.builds, self.story = 0, []
        self.config = self.first_config()
        self.repository.mkdir()
        (folder / "pom.xml").write_text(POM)
        (folder / "global.xml").write_text("<settings/>")
        remote.files.clear()

    def policy(self) -> dict:
        return {"enabled": self.dice.random() > 0.1, "update": self.dice.choice(POLICIES)}

    def first_config(self) -> dict:
        dice = self.dice
        names = dice.sample(["corp", "jboss"], dice.choice([0, 1, 1, 2])) + ["central"]
        split = {}
        if dice.random() < 0.3:
            split["split"] = "true"
            for key in ("splitLocal", "splitRemote", "splitRemoteRepository", "splitRemoteRepositoryLast"):
                if dice.random() < 0.45:
                    split[key] = "true"
            if dice.random() < 0.3:
                split["localPrefix"] = "shop/main"
        return {
            "repos": [{"id": n, "path": n, "releases": self.policy(), "snapshots": self.policy()} for n in names],
            "mirror": None,
            "split": split,
            "simple": not split and dice.random() < 0.1,
        }

    def drift(self) -> None:
        dice, config = self.dice, copy.deepcopy(self.config)
        repo = dice.choice(config["repos"])
        change = dice.choice(["rename", "move", "mirror", "mirror", "drop", "policy", "branch"])
        if change == "rename" and repo["id"] != "central":
            repo["id"] += "-public"
        elif change == "move":
            repo["path"] = "moved"
        elif change == "mirror":
            config["mirror"] = None if config["mirror"] else dice.choice(["*", "central", "*,!corp", "corp,jboss"])
        elif change == "drop" and repo["id"] != "central":
            config["repos"].remove(repo)
        elif change == "policy":
            repo["releases"], repo["snapshots"] = self.policy(), self.policy()
        elif change == "branch" and config["split"]:
            config["split"]["localPrefix"] = "shop/feature"
        if config != self.config:
            self.story.append(f"settings change: {change}")
        self.config = config

    def settings(self) -> str:
        def policy(tag: str, p: dict) -> str:
            update = f"<updatePolicy>{p['update']}</updatePolicy>" if p["update"] else ""
            return f"<{tag}><enabled>{str(p['enabled']).lower()}</enabled>{update}</{tag}>"

        repos = "".join(
            f"<repository><id>{r['id']}</id><url>{self.remote.url}/{r['path']}</url>"
            f"{policy('releases', r['releases'])}{policy('snapshots', r['snapshots'])}</repository>\n"
            for r in self.config["repos"]
        )
        mirror = self.config["mirror"]
        mirrors = (
            f"<mirrors><mirror><id>nexus</id><mirrorOf>{mirror}</mirrorOf>"
            f"<url>{self.remote.url}/nexus</url></mirror></mirrors>\n"
            if mirror
            else ""
        )
        return (
            f"<settings>\n{mirrors}<profiles><profile><id>p</id><repositories>\n{repos}"
            "</repositories></profile></profiles>\n"
            "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>\n</settings>\n"
        )

    def some_version(self) -> str:
        fixed = {"release": "1.0", "snapshot": "1.0-SNAPSHOT"}
        return fixed.get(self.kind) or self.dice.choice(["1.0", "1.2", "1.10", "2.0", "1.11-SNAPSHOT"])

    def publish(self, when: float) -> None:
        path, version = self.dice.choice(self.config["repos"])["path"], self.some_version()
        self.builds += 1
        exact = version.replace("SNAPSHOT", f"{stamp(when, '%Y%m%d.%H%M%S')}-{self.builds}")
        head = f"<metadata><groupId>{GROUP}</groupId><artifactId>{NAME}</artifactId>"
        modern = self.dice.random() > 0.2
        for where in (path, "nexus"):
            base = f"/{where}/{GA_PATH}"
            for extension in ("jar", "pom"):
                self.remote.files[f"{base}/{version}/{NAME}-{exact}.{extension}"] = f"{path} {exact}".encode()
            versions = self.published.setdefault(where, [])
            versions += [version] * (version not in versions)
            releases = [v for v in versions if "SNAPSHOT" not in v]
            self.remote.files[f"{base}/maven-metadata.xml"] = (
                f"{head}<versioning><latest>{version}</latest>"
                + (f"<release>{releases[-1]}</release>" if releases else "")
                + f"<versions>{''.join(f'<version>{v}</version>' for v in versions)}</versions>"
                f"<lastUpdated>{stamp(when)}</lastUpdated></versioning></metadata>"
            ).encode()
            if exact != version:
                listed = "".join(
                    f"<snapshotVersion><extension>{e}</extension><value>{exact}</value>"
                    f"<updated>{stamp(when)}</updated></snapshotVersion>"
                    for e in ("jar", "pom")
                )
                self.remote.files[f"{base}/{version}/maven-metadata.xml"] = (
                    f"{head}<version>{version}</version><versioning><snapshot><timestamp>"
                    f"{stamp(when, '%Y%m%d.%H%M%S')}</timestamp><buildNumber>{self.builds}</buildNumber></snapshot>"
                    f"<lastUpdated>{stamp(when)}</lastUpdated>"
                    + (f"<snapshotVersions>{listed}</snapshotVersions>" if modern else "")
                    + "</versioning></metadata>"
                ).encode()
        self.story.append(f"{path} publishes {exact}")

    def flags(self) -> list[str]:
        split = [f"-D{SPLIT}{key}={value}" for key, value in self.config["split"].items()]
        return split + [SIMPLE] * self.config["simple"]

    def run(self, version: str, arguments: list[str]) -> list[str]:
        (self.folder / "settings.xml").write_text(self.settings())
        return self.mavens[version].probe(
            self.folder,
            [
                "-s",
                f"{self.folder}/settings.xml",
                "-gs",
                f"{self.folder}/global.xml",
                f"-Dmaven.repo.local={self.repository}",
                *self.flags(),
                *arguments,
            ],
        )

    def files(self) -> list[Path]:
        return sorted(p for p in self.repository.rglob("*") if p.is_file() and ".locks" not in p.parts)

    def backdate(self, since: float, minutes: int) -> None:
        """Moves everything that the last run wrote `minutes` into the past."""
        for file in self.files():
            written = file.stat().st_mtime
            if written < since - 1:
                continue
            text = re.sub(
                r"(?<=lastUpdated=)\d{13}",
                lambda m: str(int(m[0]) - minutes * 60000 * (int(m[0]) >= (since - 1) * 1000)),
                file.read_text("latin-1"),
            )
            if file.name == "maven-metadata-local.xml":
                text = re.sub(
                    r"(?<=>)\d{14}(?=<)",
                    lambda m, written=written: stamp(written - minutes * 60) if m[0] >= stamp(since - 1) else m[0],
                    text,
                )
            file.write_text(text, "latin-1")
            os.utime(file, (written - minutes * 60,) * 2)

    def damage(self) -> None:
        files = [f for f in self.files() if ".meta" not in f.parts and f.suffix != ".sha1"]
        if not files:
            return
        file = self.dice.choice(files)
        before, how = file.stat().st_mtime, self.dice.choice(["delete", "delete", "zero", "cut"])
        if how == "delete":
            file.unlink()
        else:
            data = file.read_bytes()
            file.write_bytes(b"\0" * len(data) if how == "zero" else data[: len(data) * 2 // 3])
            os.utime(file, (before, before))
        self.story.append(f"{how} {file.relative_to(self.repository)}")

    def record(self) -> dict:
        dice = self.dice
        wanted = {
            "release": "1.0",
            "snapshot": "1.0-SNAPSHOT",
            "meta": dice.choice(["RELEASE", "LATEST"]),
            "range": dice.choice(["[1.0,2.0)", "[1.1,)", "(,1.2]"]),
        }[self.kind]
        coordinate = f"{GROUP}:{NAME}:{dice.choice(['jar'] * 8 + ['pom', 'jar:sources'])}:{wanted}"
        ages = sorted(dice.choices(AGES, [2, 2, 3, 3], k=dice.choice([1, 2, 2, 3])), reverse=True)
        for step, age in enumerate(ages):
            age += len(ages) - step
            split_needs_39 = lambda v: not (self.config["split"] and v.startswith(("3.6", "3.8")))  # noqa: E731
            others = list(filter(split_needs_39, self.others))
            version = dice.choice(others) if others and dice.random() < 0.25 else self.version
            while dice.random() < 0.55:
                self.publish(time.time() - age * 60 - 30 + self.builds)
            self.remote.broken = {}
            if dice.random() < 0.15:
                self.remote.broken = {f"/{dice.choice(self.config['repos'])['path']}/": dice.choice([500, 401])}
            started = time.time()
            if dice.random() < (0.1 if self.kind == "release" else 0.25):
                installed = self.some_version()
                self.run(version, [f"-Dprobe.install={GROUP}:{NAME}:{installed}"])
                self.story.append(f"{age} min ago, Maven {version} installs {installed}")
            else:
                outcome = self.run(version, [f"-Dprobe.resolve={coordinate}"])
                self.story.append(f"{age} min ago, Maven {version} resolves: {outcome[0]}")
            self.backdate(started, age)
            if dice.random() < 0.3:
                self.drift()
        if dice.random() < 0.15:
            self.damage()

        now = time.time()
        state = {
            str(f.relative_to(self.repository)): {"age": round(now - f.stat().st_mtime), "text": f.read_text("latin-1")}
            for f in self.files()
        }
        switches = dice.choice([[]] * 5 + [["-o"], ["-o"], ["-U"], ["-nsu"]])
        self.remote.files.clear()
        self.remote.broken, self.remote.log = {}, []
        outcome = self.run(self.version, [*switches, f"-Dprobe.resolve={coordinate}"])
        requests = [[method, self.remote.url + path] for method, path in self.remote.log if "/.meta/" not in path]
        observed = {
            "verdict": "remote" if requests else {"ok": "local", "error": "fail"}[outcome[0]],
            "requests": requests,
        }
        if observed["verdict"] == "local":
            observed |= {"version": outcome[1], "file": os.path.relpath(outcome[2], self.repository)}
        elif observed["verdict"] == "fail":
            observed["message"] = "\n".join(outcome[1:]).replace(str(self.repository), "REPOSITORY")
        return {
            "seed": self.seed,
            "maven": self.version,
            "story": self.story,
            "coordinate": coordinate,
            "flags": switches + self.flags(),
            "settings": self.settings(),
            "now": int(now * 1000),
            "files": state,
            "observed": observed,
        }


def main() -> None:
    version, first, count, out, *others = sys.argv[1:]
    remote, zone = maven.Remote(), maven.noon_zone()
    mavens = {v: maven.Maven(v, zone, cold="COLD" in os.environ) for v in [version, *others]}
    with open(out, "a") as sink:
        for seed in range(int(first), int(first) + int(count)):
            with tempfile.TemporaryDirectory() as folder:
                case = Case(seed, version, mavens, remote, Path(folder)).record()
                print(json.dumps(case).replace(folder, ""), file=sink, flush=True)
    for each in mavens.values():
        each.close()


if __name__ == "__main__":
    main()
