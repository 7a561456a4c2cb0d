"""What every twist has in common."""

import maven
from recorder.scenario import Scenario


class Twist:
    name: str  # In a case's `features`.
    since = maven.RELEASES[0]  # The oldest of the releases that heeds it.

    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.config, self.root = scenario, scenario.config, scenario.stage.root
        self.chance, self.pick, self.some = scenario.chance, scenario.pick, scenario.some

    @classmethod
    def relevance(cls, release: str) -> float:
        return 1.0 if maven.RELEASES.index(release) >= maven.RELEASES.index(cls.since) else 0.3

    def start(self) -> None:
        """Before the first run."""

    def after_run(self) -> None:
        """After each run of the history."""

    def finish(self) -> None:
        """Before the recorded run."""

    def note(self, detail: str) -> None:
        """Adds a finer feature."""
        self.scenario.features.add(f"{self.name}:{detail}")

    def tell(self, change: str) -> None:
        self.scenario.story.append(f"settings change: {change}")
