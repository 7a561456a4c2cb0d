"""The base class of all twists."""

import maven
from recorder.scenario import Scenario


class Twist:
    name: str  # Its name in a case's `features`.
    since = maven.RELEASES[0]  # The oldest Maven version that supports the feature.

    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.config, self.root = scenario, scenario.config, scenario.stage.root
        self.chance, self.pick, self.some = scenario.chance, scenario.pick, scenario.some

    @classmethod
    def relevance(cls, release: str) -> float:
        return 1.0 if maven.RELEASES.index(release) >= maven.RELEASES.index(cls.since) else 0.3

    def start(self) -> None:
        """Called before the first run."""

    def after_run(self) -> None:
        """Called after each run of the history."""

    def finish(self) -> None:
        """Called before the recorded run."""

    def note(self, detail: str) -> None:
        """Adds a more specific name to the case's `features`."""
        self.scenario.features.add(f"{self.name}:{detail}")

    def tell(self, change: str) -> None:
        self.scenario.story.append(f"settings change: {change}")
