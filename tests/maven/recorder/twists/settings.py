"""Twists for the settings files: their levels, their `${...}` expressions and their simple elements."""

from recorder.config import MAIN_PROFILE, Address, Mirror, Profile
from recorder.render import DEFAULT_USER_SETTINGS
from recorder.twists.twist import Twist


class InstallationSettings(Twist):
    """Uses the distribution's own global settings. Since Maven 3.8, they block plain HTTP to external hosts."""

    name = "installation-settings"

    def start(self) -> None:
        self.scenario.needs_installation = True
        self.scenario.stocked = self.chance(0.5)
        for address in self.some(self.config.addresses()):
            address.site = "external"
        self.config.installation_settings = self.chance(0.5)

    def finish(self) -> None:
        self.config.installation_settings = True


class SecondLevel(Twist):
    """Splits the configuration between the user's settings and one more file, with some ids in both."""

    file: str

    def start(self) -> None:
        config = self.config
        self.scenario.stocked = self.chance(0.4)
        for entry in (*config.mirrors, *config.servers, *config.proxies):
            if self.chance(0.5):
                entry.file = self.file
        name = self.pick([self.file, self.file, self.file, MAIN_PROFILE])
        config.profiles.append(Profile(name, self.file, listed_in=self.pick([self.file, self.file, "user"])))
        if name == MAIN_PROFILE:
            self.note("same-profile")
        repository = self.pick([self.file, self.file, "corp", "central"])
        config.repositories.append(self.scenario.repository(repository, self.file, file=self.file, profile=name))
        if self.chance(0.4):
            self.note("mirror")
            patterns = ["*", "central", "corp", self.file]
            config.mirrors.append(Mirror("hub", self.pick(patterns), Address(f"{self.file}-hub"), self.file))
            if self.chance(0.6):
                config.mirrors.append(Mirror(self.pick(["hub", "own"]), self.pick(patterns), Address("user-hub")))


class GlobalSettings(SecondLevel):
    name, file = "global-settings", "global"


class ProjectSettings(SecondLevel):
    name, file, since = "project-settings", "project", "4.0.0-rc-6"

    def start(self) -> None:
        super().start()
        self.scenario.needs_installation |= self.scenario.release == self.since
        if self.chance(0.4):
            self.note("repositories")
            where = {"file": self.pick(["project", "user"]), "profile": None}
            self.config.repositories.append(self.scenario.repository(self.pick(["top", "corp"]), "top", **where))

    def finish(self) -> None:
        if self.chance(0.15):
            self.note("offline")
            self.config.elements["project", "offline"] = "true"
        if self.chance(0.15):
            self.note("local-repository")
            self.config.elements["project", "localRepository"] = f"{self.root}/elsewhere"


class Interpolation(Twist):
    name = "interpolation"

    def start(self) -> None:
        config, site = self.config, self.scenario.stage.sites["loopback"]
        source = self.pick(["env", "env", "flag", "profile", "pom"])
        self.note(source)
        given = {"flag": config.properties, "profile": self.main_profile().properties, "pom": config.pom_properties}
        if source in given:
            given[source]["repo.site"] = site
        # Only a repository becomes part of the model, where it can use the properties of profiles and of the POM.
        known_to_settings = source in ("env", "flag")
        for entry in self.some(config.repositories + config.mirrors * known_to_settings):
            entry.address.site = "loopback"
            entry.address.spelling = "${env.REPO_SITE}" if source == "env" else "${repo.site}"
        if self.chance(0.4):
            self.note("policy")
            for repository in config.repositories:
                repository.releases.update = repository.snapshots.update = "${env.REPO_POLICY}"

    def main_profile(self) -> Profile:
        return next(each for each in self.config.profiles if (each.id, each.file) == (MAIN_PROFILE, "user"))


class LocalRepository(Twist):
    name = "local-repository"

    def start(self) -> None:
        self.scenario.settle()
        config, how = self.config, self.pick(["default", "user", "user", "global", "both", "overridden"])
        self.note(how)
        if self.chance(0.5):
            self.note("default-settings")
            config.user_settings = DEFAULT_USER_SETTINGS
        config.local = "home/.m2/repository" if how == "default" else "home/cache"
        config.local_by_flag = how == "overridden"
        spelled = self.pick([f"{self.root}/home/cache", "${user.home}/cache", "${env.HOME}/cache", "../home/cache"])
        elsewhere = f"{self.root}/elsewhere"
        values = {
            "user": {"user": spelled},
            "global": {"global": spelled},
            "both": {"user": spelled, "global": elsewhere},
            "overridden": {"user": elsewhere},
        }
        for file, value in values.get(how, {}).items():
            config.elements[file, "localRepository"] = value


class Offline(Twist):
    name = "offline-setting"

    def finish(self) -> None:
        levels = [{"user": "true"}, {"global": "true"}, {"user": "false", "global": "true"}]
        levels += [{"user": "true", "global": "false"}, {"user": "false"}]
        for file, value in self.pick(levels).items():
            self.note(f"{file}-{value}")
            self.config.elements[file, "offline"] = value
