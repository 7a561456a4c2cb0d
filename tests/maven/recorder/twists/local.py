"""Twists for the local repository: where Maven looks for files, and how it tracks them."""

from recorder.config import NEW_KEYS, OLD_KEYS
from recorder.twists.twist import Twist


class Ranges(Twist):
    name = "ranges"
    RANGES = {
        "union": ["(,1.0],[1.10,)", "[1.0,1.2),(1.2,2.0)", "[1.0],[1.2]", "(,1.2),[1.11-SNAPSHOT]"],
        "exact": ["[1.0]", "[1.2]", "[1.2.0]", "[1.11-SNAPSHOT]"],
        "snapshot-bound": ["[1.0-SNAPSHOT,)", "[1.0,1.11-SNAPSHOT]", "[1.11-SNAPSHOT,2.0)", "(,2.0-SNAPSHOT)"],
        "other": ["(1.0,1.11)", "[1.*]", "[1.0,2.0]", "[3,)"],
    }

    def start(self) -> None:
        kind = self.pick(list(self.RANGES))
        self.note(kind)
        self.scenario.kind, self.scenario.ranges, self.scenario.publishing = "range", self.RANGES[kind], 0.7
        if self.chance(0.7):
            self.scenario.settle()


class Chain(Twist):
    """The first runs fill another local repository, which then becomes the tail or the head."""

    name, since = "chain", "3.9.16"

    def start(self) -> None:
        if self.chance(0.7):
            self.scenario.settle()
        self.scenario.drifting = 0.4
        self.config.filling = "home/shared"

    def after_run(self) -> None:
        if self.chance(0.5):
            self.link()

    def finish(self) -> None:
        self.link()

    def link(self) -> None:
        if not self.config.filling:
            return
        self.config.filling, shared = None, f"{self.root}/home/shared"
        end = self.pick(["tail", "tail", "tail", "head"])
        paths = [shared, shared, "~/shared", f"{self.root}/empty,{shared}", "../home/shared"]
        self.config.properties[f"maven.repo.local.{end}"] = self.pick(paths)
        self.note(end)
        self.tell(f"home/shared becomes the {end}")
        if self.chance(0.5):
            value = self.pick(["false", "false", "true"])
            self.config.properties["maven.repo.local.tail.ignoreAvailability"] = value
            self.note(f"ignore-availability-{value}")
        if self.chance(0.4):
            rename_all(self)


def rename_all(twist: Twist) -> None:
    """Renames every repository, so that the result depends on whether Maven checks where a file came from."""
    for entry in (*twist.config.repositories, *twist.config.mirrors):
        if entry.id != "central":
            entry.id += "-new"
    twist.tell("all ids but central are renamed")


class TrackingFileName(Twist):
    name = "tracking-file"

    def start(self) -> None:
        self.scenario.settle()
        self.scenario.others()
        self.scenario.kind = self.pick(["release", "release", self.scenario.kind])
        self.key = self.pick([OLD_KEYS, OLD_KEYS, NEW_KEYS]) + "trackingFilename"
        if self.chance(0.7):
            self.config.properties[self.key] = "_origins.txt"

    def finish(self) -> None:
        if self.key not in self.config.properties or self.chance(0.3):
            self.config.properties[self.key] = self.pick(["_other.txt", "_other.txt", "not/a/name"])
            self.note("changed")
        if self.chance(0.7):
            rename_all(self)


class KeyFunction(Twist):
    name, since = "key-function", "3.10.2"
    KEYS = ["aether.system.repositoryKeyFunction", "aether.system.trackingRepositoryKeyFunction"]

    def start(self) -> None:
        self.scenario.settle()
        self.scenario.drifting = 0.4
        self.choose()

    def choose(self) -> None:
        functions = ["simple", "nid", "hurl", "nid_hurl", "nid_hurl"]
        # These two hash a description of the repository. A case cannot be moved if that contains a `file:` URL.
        # It also lacks the built-in Central, which a mirror of the POM's `central` is the mirror of too.
        built_in = any((each.id, each.file) == ("central", "pom") for each in self.config.repositories)
        if not built_in and not any("file" in address.site for address in self.config.addresses()):
            functions += ["ngurk", "gurk"]
        function = self.pick(functions)
        self.note(function)
        self.config.properties[self.pick(self.KEYS[:1] * 2 + self.KEYS)] = function

    def finish(self) -> None:
        if self.chance(0.3):
            self.choose()
            self.tell("key function")


class NoNormalisation(Twist):
    name = "no-normalisation"
    KEY = "aether.artifactResolver.snapshotNormalization"

    def start(self) -> None:
        self.scenario.settle()
        self.scenario.kind = "snapshot"
        if self.chance(0.6):
            self.config.properties[self.KEY] = "false"

    def finish(self) -> None:
        self.config.properties[self.KEY] = self.pick(["false", "false", "false", "true"])


class KeySpelling(Twist):
    """Sets the split layout's properties by their Resolver 2 names, or by both names with different values."""

    name, since = "key-spelling", "3.9.16"

    def start(self) -> None:
        self.scenario.settle()
        self.scenario.split()

    def finish(self) -> None:
        properties = self.config.properties
        for key in self.some([key for key in properties if key.startswith(OLD_KEYS)]):
            value = properties.pop(key)
            spellings = self.scenario.dice.sample([key, key.replace(OLD_KEYS, NEW_KEYS)], 2)
            if self.chance(0.4):
                properties |= zip(spellings, [value, "false" if value == "true" else "other"], strict=True)
                self.note("both")
            else:
                properties[key.replace(OLD_KEYS, NEW_KEYS)] = value
