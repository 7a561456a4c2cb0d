"""Twists that use Resolver's remote repository filters."""

from recorder.twists.twist import Twist

KEY = "aether.remoteRepositoryFilter."
MAGIC = "## repository-prefixes/2.0\n"
PREFIXES = {
    "allows": [MAGIC + "/org/acme\n", MAGIC + "/com\n/org\n", MAGIC + "# all of it\norg/acme/widget\n"],
    "denies": [MAGIC + "/com/other\n", MAGIC + "/org/acme/gadget\n/org/ac\n", MAGIC + "/org/apache\n"],
    "odd": ["/com/other\n", MAGIC + "@ unsupported\n", MAGIC, MAGIC + "/org\n/org/apache\n"],
}
GROUP_IDS = {
    "allows": ["org.acme\n", "# ours\ncom.other\norg.acme\n"],
    "denies": ["com.other\n", "org.acme.tools\n", "org.ac\n"],
    "odd": ["org\n", "=org\n", "=org.acme\n", "org\n!org.acme\n", "*\n", "*\n!org.acme\n", ""],
}


class Filter(Twist):
    since = "3.9.16"

    def rules(self, table: dict[str, list[str]]) -> str:
        effect = self.pick(["allows", "denies", "denies", "odd"])
        self.note(effect)
        return self.pick(table[effect])


class ServedPrefixes(Filter):
    """The remote repositories serve `.meta/prefixes.txt`, and still serve the same file in the recorded run."""

    name, since = "served-prefixes", "3.10.2"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.6)
        self.scenario.sharing, self.scenario.drifting = 0.0, 0.1
        for address in self.some(self.config.addresses()):
            # Resolver 2 may verify a rejection with a request that the probe's listener does not see.
            if "file" not in address.site:
                self.scenario.stage.publish(f"{address.path}/.meta/prefixes.txt", self.rules(PREFIXES))
        if self.chance(0.25):
            self.config.properties[KEY + "prefixes"] = "false"

    def finish(self) -> None:
        if self.chance(0.2):
            self.note("off")
            self.config.properties[KEY + self.pick(["prefixes", f"prefixes.{self.pick(self.config.ids())}"])] = "false"
        elif self.chance(0.25):
            self.note("unverified")
            self.config.properties[KEY + "prefixes.verifyDenied"] = "false"


class RuleFiles(Filter):
    """The user writes a rule file for some repositories, either at the start or after the artifact is downloaded."""

    source: str
    table: dict[str, list[str]]

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.6)
        self.late = self.chance(0.6)
        if not self.late:
            self.write_rules()

    def finish(self) -> None:
        if self.late:
            self.write_rules()
            self.tell(f"{self.source} filter")

    def write_rules(self) -> None:
        config, folder = self.config, f"{self.config.local}/.remoteRepositoryFilters"
        if self.chance(0.85):
            config.properties[KEY + self.source] = "true"
        if self.chance(0.3):
            self.note("basedir")
            folder, spelled = self.pick([("rules", f"{self.root}/rules"), (f"{config.local}/rules", "rules")])
            config.properties[f"{KEY}{self.source}.basedir"] = spelled
        for name in self.some(config.ids()):
            config.files[f"{folder}/{self.source}-{name}.txt"] = self.rules(self.table)


class OwnPrefixes(RuleFiles):
    name, source, table = "own-prefixes", "prefixes", PREFIXES


class GroupIds(RuleFiles):
    name, source, table = "group-filter", "groupId", GROUP_IDS
