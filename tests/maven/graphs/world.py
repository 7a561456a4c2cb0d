"""Generates a project, a plugin and the libraries on the remote repositories from a seed."""

import functools
import io
import random
import subprocess
import tempfile
import zipfile
from pathlib import Path

import maven
from graphs.rig import dependency, element, fields, pom

PLUGIN = "tools:list-maven-plugin:1"
FEATURES = [
    *("cycles", "ranges", "exclusions", "types", "parents", "boms", "relocations", "profiles"),
    *("repositories", "gaps", "snapshots", "dense", "repeats", "plugin"),
]
TANGLED = 100_000  # From this seed on, a graph is larger, and always has cycles.
BUILD = "20260102.030405"


def jar(entries: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@functools.cache
def compiled_mojo(name: str) -> bytes:
    source, oldest = Path(__file__).with_name(f"{name}.java"), maven.home(maven.RELEASES[0])
    with tempfile.TemporaryDirectory() as classes:
        options = ["-J-XX:TieredStopAtLevel=1", "-nowarn", "-proc:none", "--release", "11", "-cp", f"{oldest}/lib/*"]
        subprocess.run(["javac", *options, "-d", classes, source], check=True)
        return Path(classes, f"{name}.class").read_bytes()


def plugin_jar(version: str = "1") -> bytes:
    descriptor = Path(__file__).with_name("plugin.xml").read_text().replace(">1<", f">{version}<")
    return jar({"ListMojo.class": compiled_mojo("ListMojo"), "META-INF/maven/plugin.xml": descriptor.encode()})


def folder_of(coordinate: str) -> str:
    group, *rest = coordinate.split(":")
    return "/".join([*group.split("."), *rest])


def metadata(*body: str) -> bytes:
    return element("metadata", element("versioning", *body, fields(lastUpdated=BUILD.replace(".", "")))).encode()


class World:
    """`files` are served below `url`, in the repositories `main` and `side`. `project` is the POM to build."""

    def __init__(self, seed: int, url: str) -> None:
        self.random, self.url, self.files = random.Random(seed), url, {}
        self.features = {feature for feature in FEATURES if self.chance(0.4)}
        if seed >= TANGLED:
            self.features = self.features - {"dense"} | {"cycles"}
        size = self.random.randint(18, 36) if seed >= TANGLED else self.random.randint(6, 16)
        self.fewest = 2 if seed >= TANGLED else 0
        names = [f"g{self.random.randrange(3)}:a{number}" for number in range(size)]
        self.versions = {name: self.some_versions() for name in names}
        self.names, self.shared = names, 0
        for position, name in enumerate(names):
            for version in self.versions[name]:
                self.publish_library(name, version, position)
            listed = element("versions", *(fields(version=each) for each in self.versions[name]))
            self.files[f"/main/{folder_of(name)}/maven-metadata.xml"] = metadata(listed)
        self.publish_plugin()
        self.project = pom("test:project:1", *self.body(-1, count=self.random.randint(2, 5)), self.build())

    def chance(self, odds: float, feature: str = "") -> bool:
        return (not feature or feature in self.features) and self.random.random() < odds

    def some_versions(self) -> list[str]:
        versions = ["1", "1.5", "2"][: self.random.randint(1, 3)]
        return [*versions, "3-SNAPSHOT"] if self.chance(0.3, "snapshots") else versions

    def wanted_version(self, name: str) -> str:
        if self.chance(0.2, "ranges"):
            return self.random.choice(["[1,)", "[1,2)", "(,2]", "[1,3)", "[1]", f"[{self.versions[name][-1]},)"])
        return self.random.choice(self.versions[name])

    def exclusions(self) -> str:
        patterns = []
        while self.chance(0.5 if "dense" in self.features else 0.3, "exclusions"):
            group, artifact = self.random.choice(self.names).split(":")
            choices = [*[(group, artifact)] * 12, (group, "*"), ("*", artifact), ("*", "*")]
            patterns.append(self.random.choice(choices))
        return element("exclusions", *(element("exclusion", fields(groupId=g, artifactId=a)) for g, a in patterns))

    def details(self, odds: float) -> dict[str, str]:
        more = {}
        if self.chance(odds):
            more["scope"] = self.random.choice(["compile", "runtime", "runtime", "provided", "test"])
        if self.chance(odds / 3):
            more["optional"] = self.random.choice(["true", "true", "false"])
        if self.chance(0.2, "types"):
            kinds = [{"type": "test-jar"}, {"classifier": "tests"}, {"type": "pom"}, {"type": "war"}]
            more |= self.random.choice(kinds)
        return more

    def below(self, position: int, count: int) -> list[str]:
        pool = self.names if self.chance(0.25, "cycles") else self.names[position + 1 :]
        pool = [name for name in pool if position < 0 or name != self.names[position]]
        if pool and self.chance(0.3, "repeats"):
            return self.random.choices(pool, k=count)
        return self.random.sample(pool, min(count, len(pool)))

    def dependencies(self, position: int, count: int, odds: float = 0.35) -> str:
        return "".join(
            dependency(f"{name}:{self.wanted_version(name)}", self.exclusions(), **self.details(odds))
            for name in self.below(position, count)
        )

    def management(self, position: int, depth: int) -> tuple[str, list[str]]:
        """Returns `<dependencyManagement>`, and the names of the artifacts whose version it manages."""
        names = self.below(position, self.random.choice([0, 0, 1, 3]))
        entries = "".join(dependency(f"{name}:{self.wanted_version(name)}", self.exclusions()) for name in names)
        entries += self.dependencies(position, self.random.choice([0, 0, 2])) if not names else ""
        while depth < 2 and self.chance(0.3, "boms"):
            bom, managed = self.publish_shared(position, depth + 1)
            entries, names = entries + dependency(bom, type="pom", scope="import"), names + managed
        return element("dependencyManagement", element("dependencies", entries)), names

    def profiles(self, position: int) -> str:
        conditions = [
            fields(activeByDefault="true"),
            *(fields(jdk=jdk) for jdk in ("[1.8,)", "1.4")),
            *(element("property", fields(name=name)) for name in ("!unset", "unset", "flag")),
            element("os", fields(family="windows")),
            element("file", fields(missing="/nowhere")),
        ]
        profiles = []
        while self.chance(0.35, "profiles"):
            head = fields(id=f"p{len(profiles)}", activation=self.random.choice(conditions))
            profiles.append(element("profile", head, fields(dependencies=self.dependencies(position, 1))))
        return element("profiles", *profiles)

    def repositories(self, odds: float) -> str:
        side = element("repository", fields(id=self.random.choice(["side", "other"]), url=f"{self.url}/side"))
        return element("repositories", side) if self.chance(odds, "repositories") else ""

    def parent(self, position: int, depth: int) -> tuple[str, list[str]]:
        if depth > 1 or not self.chance(0.4, "parents"):
            return "", []
        coordinate, managed = self.publish_shared(position, depth + 1)
        named = dict(zip(("groupId", "artifactId", "version"), coordinate.split(":"), strict=True))
        return element("parent", fields(**named), "<relativePath/>"), managed

    def body(self, position: int, count: int, depth: int = 0) -> list[str]:
        parent, inherited = self.parent(position, depth)
        management, managed = self.management(position, depth)
        self.managed = inherited + managed
        own, properties = self.dependencies(position, count), ""
        if self.managed and count and self.chance(0.6):
            name = self.random.choice(self.managed)
            own += dependency(name) if fields(artifactId=name.split(":")[1]) not in own else ""
        if self.chance(0.3) and "<version>1</version>" in own:
            own = own.replace("<version>1</version>", "<version>${one}</version>")
            properties = fields(properties=fields(one="${uno}", uno="1"))
        rest = [self.profiles(position), self.repositories(0.3)]
        return [parent, properties, management, fields(dependencies=own), *rest]

    def publish_shared(self, position: int, depth: int) -> tuple[str, list[str]]:
        """Publishes a parent or a BOM. Returns its coordinate, and the names of the artifacts that it manages."""
        self.shared += 1
        coordinate = f"shared:s{self.shared}:1"
        self.publish(
            coordinate, pom(coordinate, fields(packaging="pom"), *self.body(position, self.random.randint(0, 1), depth))
        )
        return coordinate, self.managed

    def publish_library(self, name: str, version: str, position: int) -> None:
        coordinate = f"{name}:{version}"
        count = self.random.randint(3, 7) if "dense" in self.features else self.random.randint(self.fewest, 3)
        body = self.body(position, count)
        if self.chance(0.1, "relocations") and position + 1 < len(self.names):
            other = self.random.choice([name, *self.names[position + 1 :]])
            group, artifact = other.split(":")
            if (other, self.versions[other][-1]) != (name, version):
                moved = fields(groupId=group, artifactId=artifact, version=self.versions[other][-1])
                body.append(element("distributionManagement", fields(relocation=moved)))
        text = pom(coordinate, *body)
        if self.chance(0.12, "gaps"):
            lacks_version = pom(coordinate, fields(dependencies=dependency("g0:nothing")))
            text = self.random.choice(["", "<project>", lacks_version])
        self.publish(coordinate, text, "side" if self.chance(0.04, "repositories") else "main")

    def publish(self, coordinate: str, text: str, repository: str = "main", code: bytes = jar({"a": b""})) -> None:
        _, artifact, version = coordinate.split(":")
        folder = f"/{repository}/{folder_of(coordinate)}"
        name = f"{folder}/{artifact}-{version.replace('SNAPSHOT', BUILD + '-7')}"
        self.files |= {name + ending: code for ending in (".jar", "-tests.jar", ".war")}
        if text:
            self.files[name + ".pom"] = text.encode()
        if version.endswith("SNAPSHOT"):
            self.files[folder + "/maven-metadata.xml"] = metadata(
                fields(snapshot=fields(timestamp=BUILD, buildNumber="7"))
            )

    def publish_plugin(self) -> None:
        body = self.body(-1, 3) if "plugin" in self.features else []
        self.publish(PLUGIN, pom(PLUGIN, *body), code=plugin_jar())
        self.publish("org.codehaus.plexus:plexus-utils:1.1", "")

    def build(self) -> str:
        group, artifact, version = PLUGIN.split(":")
        extra = self.dependencies(-1, 1, odds=0) if self.chance(0.5, "plugin") else ""
        execution = element("execution", fields(goals=fields(goal="list")))
        plugin = fields(groupId=group, artifactId=artifact, version=version, executions=execution, dependencies=extra)
        return element("build", element("plugins", element("plugin", plugin)))

    def settings(self) -> str:
        """`main` is the mirror of Central. A profile adds a repository that enables snapshots for that mirror."""
        mirror = element("mirror", fields(id="main", url=f"{self.url}/main", mirrorOf="central,early"))
        early = fields(id="early", url=f"{self.url}/unused")
        lists = fields(repositories=fields(repository=early), pluginRepositories=fields(pluginRepository=early))
        profile = element("profile", fields(id="early"), lists)
        active = fields(activeProfile="early")
        return element(
            "settings",
            fields(mirrors=mirror, profiles=profile, activeProfiles=active, pluginGroups=fields(pluginGroup="tools")),
        )
