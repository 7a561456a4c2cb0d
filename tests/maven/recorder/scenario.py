"""The basic choices of a seed: what to resolve, the first configuration, and how that changes between runs."""

import random
from collections.abc import Sequence
from typing import TypeVar

from recorder.config import OLD_KEYS, Address, Config, Mirror, Policy, Repository
from recorder.publisher import GROUP, NAME
from recorder.stage import Stage

T = TypeVar("T")

POLICIES = ["daily", "daily", "", "", "never", "always", "interval:60", "interval:2880"]
SIMPLE_MANAGER = "aether.priority.SimpleLocalRepositoryManagerFactory"


class Scenario:
    def __init__(self, seed: int, release: str, stage: Stage) -> None:
        self.dice, self.release, self.stage = random.Random(seed), release, stage
        self.story: list[str] = []
        self.features: set[str] = set()
        self.needs_installation = False

        # Twists adjust these values, so that the history reaches a state in which the twist has an effect.
        self.kind = self.pick(["release"] * 4 + ["snapshot"] * 4 + ["meta", "range"])
        self.types = ["jar"] * 8 + ["pom", "jar:sources"]  # Sources are never published.
        self.ranges = ["[1.0,2.0)", "[1.1,)", "(,1.2]"]
        self.ages = self.dice.choices([14400, 1800, 180, 5], [2, 2, 3, 3], k=self.pick([1, 2, 2, 3]))  # Minutes.
        self.last_switches = self.pick([[]] * 5 + [["-o"], ["-o"], ["-U"], ["-nsu"]])
        self.stocked = False  # Every remote has the artifact from the start.
        self.publishing, self.sharing, self.drifting = 0.55, 0.25, 0.3  # Probabilities for each run.
        self.installing: float | None = None  # Also a probability. With None, it depends on the kind.
        self.outages = [0.15] * 3  # The probability of an outage, for each run in turn.
        self.blackout = False  # An outage affects all remote repositories, not just some.

        names = self.dice.sample(["corp", "jboss"], self.pick([0, 1, 1, 2]))
        self.config = Config([self.repository(name) for name in [*names, "central"]])
        if self.chance(0.3):
            self.split()
        elif self.chance(0.1):
            self.config.properties[SIMPLE_MANAGER] = "100"
            self.features.add("simple-manager")

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def pick(self, options: Sequence[T]) -> T:
        return self.dice.choice(options)

    def some(self, options: Sequence[T]) -> list[T]:
        """Returns at least one of the options."""
        return self.dice.sample(options, self.dice.randint(1, len(options)))

    def policy(self) -> Policy:
        return Policy(enabled=self.chance(0.9), update=self.pick(POLICIES))

    def repository(self, name: str, path: str | None = None, **where: str | None) -> Repository:
        return Repository(name, Address(path or name), self.policy(), self.policy(), **where)

    def others(self) -> list[Repository]:
        """Returns the repositories except `central`, which must always stay active. Adds one if there is none."""
        if all(each.id == "central" for each in self.config.repositories):
            self.config.repositories.insert(0, self.repository("corp"))
        return [each for each in self.config.repositories if each.id != "central"]

    def split(self) -> None:
        self.features.add("split")
        properties = self.config.properties
        properties.pop(SIMPLE_MANAGER, None)
        self.features.discard("simple-manager")
        properties[OLD_KEYS + "split"] = "true"
        for key in ("splitLocal", "splitRemote", "splitRemoteRepository", "splitRemoteRepositoryLast"):
            if self.chance(0.45):
                properties[OLD_KEYS + key] = "true"
        if self.chance(0.3):
            properties[OLD_KEYS + "localPrefix"] = "shop/main"

    def settle(self) -> None:
        """Makes it likely that the artifact is in the local repository, and that Maven uses it without a request."""
        self.stocked, self.sharing, self.drifting, self.outages = True, 0.1, 0.1, [0.0] * 3
        self.ages[-1] = self.pick([180, 5])
        if self.last_switches == ["-U"]:
            self.last_switches = []
        self.types = ["jar"] * 4 + ["pom"]
        for repository in self.config.repositories:
            for policy in (repository.releases, repository.snapshots):
                if policy.update in ("always", "interval:60") and self.chance(0.8):
                    policy.update = "daily"

    def coordinate(self) -> str:
        versions = {
            "release": ["1.0"],
            "snapshot": ["1.0-SNAPSHOT"],
            "meta": ["RELEASE", "LATEST"],
            "range": self.ranges,
        }
        return f"{GROUP}:{NAME}:{self.pick(self.types)}:{self.pick(versions[self.kind])}"

    def some_version(self) -> str:
        fixed = {"release": "1.0", "snapshot": "1.0-SNAPSHOT"}
        return fixed.get(self.kind) or self.pick(["1.0", "1.2", "1.10", "2.0", "1.11-SNAPSHOT"])

    def drift(self) -> None:
        """Makes one of the changes that developers typically make to their settings."""
        config, repository = self.config, self.pick(self.config.repositories)
        change = self.pick(["rename", "move", "mirror", "mirror", "drop", "policy", "branch"])
        if change == "rename" and repository.id != "central":
            repository.id += "-public"
        elif change == "move":
            repository.address.path = "moved"
        elif change == "mirror" and config.mirrors:
            config.mirrors.pop()
        elif change == "mirror":
            config.mirrors.append(
                Mirror("nexus", self.pick(["*", "central", "*,!corp", "corp,jboss"]), Address("nexus"))
            )
        elif change == "drop" and repository.id != "central":
            config.repositories.remove(repository)
        elif change == "policy":
            repository.releases, repository.snapshots = self.policy(), self.policy()
        elif change == "branch" and config.is_split():
            config.properties[OLD_KEYS + "localPrefix"] = "shop/feature"
        else:
            return
        self.story.append(f"settings change: {change}")
        self.features.add(f"drift:{change}")
