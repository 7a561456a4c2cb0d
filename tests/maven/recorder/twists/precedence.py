"""Twists that give one setting in several places, for the recorded run.

One place gets the value that the history used, and each other place gets a different one. The result shows which wins.
"""

from recorder.config import NEW_KEYS, OLD_KEYS, Argument, Profile
from recorder.render import LAUNCHER_PLACES, PROPERTIES_FILES
from recorder.twists.twist import Twist

PATH_KEY = "repo.path"


class Precedence(Twist):
    name = "precedence"

    def start(self) -> None:
        scenario, config = self.scenario, self.config
        splits = scenario.release not in ("3.6.3", "3.8.9")
        self.setting = self.pick(["local", "local", "address"] + ["split", "prefix", "prefix"] * splits)
        self.note(self.setting)
        if self.setting == "address":
            scenario.publishing = 0.2
            scenario.last_switches = self.pick([[], ["-U"]])
            return
        scenario.settle()
        if self.setting != "local":
            scenario.split()
        if self.setting == "prefix":
            config.properties[OLD_KEYS + "remotePrefix"] = "downloads"

    def places(self) -> list[str]:
        usual = ["command-line", "maven.config", "profile", "default-profile"]
        files = list(PROPERTIES_FILES)
        options = usual + (files if self.scenario.release.startswith("4") else [self.pick(files)])
        return self.scenario.dice.sample(options, self.pick([2, 2, 3]))

    def finish(self) -> None:
        key, used, other = self.take_setting()
        places = self.places()
        values = [used] + [other.replace("#", str(number)) for number in range(1, len(places))]
        self.scenario.dice.shuffle(values)
        for place, value in zip(places, values, strict=True):
            spelled = key.replace(OLD_KEYS, NEW_KEYS) if self.chance(0.2) else key
            self.give(place, spelled, value)
        self.move_switches(places)

    def take_setting(self) -> tuple[str, str, str]:
        """Removes the setting from the command line. Returns its key, its value, and a pattern for other values."""
        config = self.config
        if self.setting == "local":
            config.local_by_flag = False
            return "maven.repo.local", f"{self.root}/{config.local}", f"{self.root}/elsewhere#"
        if self.setting == "address":
            address = self.pick(config.repositories).address
            used, address.path = address.path, "${" + PATH_KEY + "}"
            config.pom_properties[PATH_KEY] = "from-pom"
            return PATH_KEY, used, "other#"
        name, used, other = (
            ("split", "true", "false") if self.setting == "split" else ("remotePrefix", "downloads", "other#")
        )
        for spelling in (OLD_KEYS, NEW_KEYS):
            config.properties.pop(spelling + name, None)
        return OLD_KEYS + name, used, other

    def give(self, place: str, key: str, value: str) -> None:
        self.note(place)
        self.tell(f"{key}={value} in {place}")
        if place == "profile":
            self.config.profiles.append(Profile("tuning", listed_in="user", properties={key: value}))
        elif place == "default-profile":
            by_default = "<activeByDefault>true</activeByDefault>"
            self.config.profiles.append(Profile("defaults", activation=by_default, properties={key: value}))
        else:
            self.config.arguments.append(Argument(place, f"-D{key}={value}"))
        if place in PROPERTIES_FILES and self.scenario.release.startswith("4"):
            self.scenario.needs_installation = True

    def move_switches(self, places: list[str]) -> None:
        takers = [place for place in places if place in ("maven.config", "MAVEN_ARGS", "mavenrc-args")]
        for switch in [each for each in self.config.switches if each in ("-o", "-U", "-nsu")]:
            if takers and self.chance(0.7):
                self.note("switch")
                self.config.switches.remove(switch)
                self.config.arguments.append(Argument(self.pick(takers), switch))


class LauncherPrecedence(Precedence):
    """The same, for places that only bin/mvn reads. Such a run needs a new JVM, so it is slow."""

    name = "launcher"

    def places(self) -> list[str]:
        launcher = self.scenario.dice.sample(LAUNCHER_PLACES, self.pick([1, 2, 2]))
        return launcher + super().places()[: 2 - len(launcher) + self.chance(0.3)]
