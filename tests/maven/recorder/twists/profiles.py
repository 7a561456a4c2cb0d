"""Twists for where repositories are declared, and when a declaration is active."""

from recorder.config import MAIN_PROFILE, Profile, Repository
from recorder.documents import leaves, tag
from recorder.twists.twist import Twist

MARKERS = ["project/marker", "home/marker"]


class Conditional(Twist):
    """Puts repositories into profiles with an activation, and changes the values that the activation checks."""

    def add_profile(self, repository: Repository, file: str) -> None:
        profile = Profile(f"{self.pick(['a', 'z'])}{len(self.config.profiles)}", file)
        self.config.profiles.insert(self.pick([0, len(self.config.profiles)]), profile)
        repository.file, repository.profile = file, profile.id
        kinds = ["flag", "default", "property", "file", "os", "jdk"] + ["listed"] * (file != "pom")
        for kind in self.scenario.dice.sample(kinds, self.pick([1, 1, 1, 2])):
            self.note(kind)
            if kind == "flag":
                self.config.profile_flags.append(profile.id)
            elif kind == "listed":
                profile.listed_in = "user"
            else:
                profile.activation += self.condition(kind)

    def condition(self, kind: str) -> str:
        if kind == "default":
            return leaves(activeByDefault=True)
        if kind == "jdk":
            return leaves(jdk=self.pick(["17", "1", "1.8", "!1.8", "!17", "[11,)", "[1.8,11)", "(,17]", "[17,18)"]))
        if kind == "os":
            tests = [{"family": name} for name in ("unix", "windows", "!windows", "mac", "Linux")]
            tests += [{"name": "Linux"}, {"name": "!linux"}, {"arch": "!sparc"}, {"family": "unix", "arch": "sparc"}]
            return tag("os", leaves(**self.pick(tests)))
        if kind == "file":
            paths = [f"{self.root}/project/marker", "${user.home}/marker", "${basedir}/marker", "marker"]
            return tag("file", tag(self.pick(["exists", "missing"]), self.pick(paths)))
        name, value = self.pick(
            [
                ("team", ""),
                ("!team", ""),
                ("team", "red"),
                ("team", "!red"),
                ("env.BUILD_STAGE", "nightly"),
                ("env.UNSET", ""),
            ]
        )
        return tag("property", leaves(name=name, value=value))

    def set_circumstances(self) -> None:
        for marker in MARKERS:
            self.config.files.pop(marker, None)
        if self.chance(0.5):
            self.config.files |= dict.fromkeys(MARKERS, "")
        self.config.properties.pop("team", None)
        if self.chance(0.6):
            self.config.properties["team"] = self.pick(["red", "red", "blue", ""])

    def finish(self) -> None:
        if self.chance(0.4):
            self.set_circumstances()
            self.tell("what profiles test for")
        optional = [profile.id for profile in self.config.profiles if profile.id != MAIN_PROFILE]
        if optional and self.chance(0.25):
            self.note("deactivated")
            self.config.profile_flags.append(f"!{self.pick(optional)}")


class Activation(Conditional):
    name = "activation"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.4)
        self.config.repositories.insert(0, self.scenario.repository("team"))
        for repository in self.some(self.scenario.others()):
            self.add_profile(repository, "user")
        self.set_circumstances()


class PomRepositories(Conditional):
    name = "pom"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.4)
        self.config.repositories.insert(0, self.scenario.repository("vendor"))
        for repository in self.some(self.config.repositories):
            if repository.id == "central" or self.chance(0.45):
                repository.file, repository.profile = "pom", None
            else:
                self.add_profile(repository, "pom")
        self.set_circumstances()


class IdClash(Twist):
    """Declares an id a second time, with a different URL and different policies."""

    name = "id-clash"

    def start(self) -> None:
        for number, original in enumerate(self.some(self.config.repositories)[:2]):
            where = self.pick(["settings-profile", "pom", "pom-profile"])
            file, profile = "user" if where == "settings-profile" else "pom", None
            if where != "pom":
                profile = f"rival{number}"
                self.config.profiles.insert(self.pick([0, len(self.config.profiles)]), Profile(profile, file))
                self.config.profile_flags.insert(self.pick([0, 9]), profile)
            elif (original.file, original.profile) == ("pom", None):
                continue  # Maven rejects a list that has the same id twice.
            self.note(where)
            rival = self.scenario.repository(original.id, f"rival{number}", file=file, profile=profile)
            self.config.repositories.append(rival)
