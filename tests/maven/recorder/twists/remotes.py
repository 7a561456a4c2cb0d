"""Twists for how remote repositories are named and reached."""

from recorder.config import Address, Mirror, Policy, Proxy, Server
from recorder.twists.twist import Twist

HTTP_SITES = ["loopback", "localhost", "external", "external"]


class OddIds(Twist):
    name = "odd-ids"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.6)
        odd = ["corp releases", "repo.acme.org", "Central", "a=b", "corp#1", "x_y-1.0", "corp/team", "host:8081"]
        others = self.scenario.others()
        for repository, name in zip(others, self.scenario.dice.sample(odd, len(others)), strict=True):
            repository.id = name


class TrailingSlashes(Twist):
    name = "trailing-slash"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.5)
        for address in self.some(self.config.addresses()):
            address.slash = True

    def after_run(self) -> None:
        if self.chance(0.5):
            for address in self.some(self.config.addresses()):
                address.slash = not address.slash
            self.tell("trailing slashes")


class Mirrors(Twist):
    name = "mirrors"
    PATTERNS = {
        "all": ["*"],
        "external": ["external:*", "external:*,!corp", "central,external:*"],
        "external-http": ["external:http:*", "external:http:*,!central"],
        "one": ["central", "corp"],
        "list": ["corp,jboss", "central,corp", "jboss,central,"],
        "negation": ["*,!corp", "!central,*", "*,!corp,!jboss", "!corp", "corp,!corp"],
        "spaces": ["corp, central", "*, !corp", "central ,corp", "jboss, *"],
    }

    def start(self) -> None:
        self.scenario.others()
        self.scenario.stocked = self.chance(0.5)
        for repository in self.config.repositories:
            repository.address.site = self.pick(HTTP_SITES)
        for name in ["nexus", "artifactory", "archiva"][: self.pick([1, 1, 2, 2, 3])]:
            self.config.mirrors.append(self.mirror(name))
        if len(self.config.mirrors) > 1:
            self.note("several")
        if self.chance(0.25):
            self.mix_layouts()

    def mirror(self, name: str) -> Mirror:
        kind = self.pick(list(self.PATTERNS))
        self.note(kind)
        mirror = Mirror(name, self.pick(self.PATTERNS[kind]), Address(name, self.pick(HTTP_SITES)))
        if self.chance(0.15):
            mirror.id = self.pick(["central", "corp"])
            self.note("repository-id")
        return mirror

    def mix_layouts(self) -> None:
        self.note("layouts")
        if self.chance(0.6):
            self.pick(self.scenario.others()).layout = self.pick(["legacy", "p2"])
        for mirror in self.config.mirrors:
            mirror.of_layouts = self.pick(["", "*", "default", "legacy", "p2", "*,!default", "default,p2", "!p2,*"])
            mirror.layout = self.pick(["", "", "default", "default", "legacy"])

    def after_run(self) -> None:
        if not self.config.mirrors:
            return
        mirror = self.pick(self.config.mirrors)
        if self.chance(0.15):
            mirror.blocked = True
            self.note("blocked")
            self.tell(f"{mirror.id} is blocked")
        elif self.chance(0.15):
            mirror.of = self.mirror(mirror.id).of
            self.tell(f"{mirror.id} mirrors {mirror.of}")


class FileRepositories(Twist):
    name = "file-repository"

    def start(self) -> None:
        self.scenario.stocked = self.chance(0.5)
        self.scenario.drifting = 0.5
        for address in self.some(self.config.addresses()):
            address.site = self.pick(["file", "file", "short-file"])


class AfterOutage(Twist):
    """Credentials and proxies appear only in the keys of cached transfer errors. Those affect the result only if
    metadata was cached long ago, and a recent attempt to update it failed.
    """

    def start(self) -> None:
        scenario = self.scenario
        if self.chance(0.8):
            scenario.kind = self.pick(["snapshot", "snapshot", "meta", "range"])
            scenario.settle()
            scenario.blackout, scenario.installing = True, 0.0
            scenario.ages, scenario.outages = [14400, self.pick([180, 5])], [0.0, 1.0, 0.0]
            scenario.last_switches = []
            for repository in self.config.repositories:
                repository.releases, repository.snapshots = Policy(update="daily"), Policy()
        else:
            scenario.outages = [0.5] * 3


class Credentials(AfterOutage):
    name = "credentials"

    def start(self) -> None:
        super().start()
        for name in self.config.ids():
            if self.chance(0.85):
                self.config.servers.append(Server(name, "dev", self.pick(["secret", "two words", "s3cr3t!", ""])))

    def finish(self) -> None:
        if self.chance(0.35):
            for server in self.config.servers:
                server.password = "renewed"
            self.note("changed")
            self.tell("passwords")


class Proxies(AfterOutage):
    name = "proxy"
    EXCEPTIONS = ["", "", "", "localhost", "127.0.0.2", "127.*|localhost", "*.1|LOCALHOST", "localhost,127.0.0.1"]

    def start(self) -> None:
        super().start()
        for address in self.config.addresses():
            if "file" not in address.site:
                address.site = self.pick(HTTP_SITES)
        if self.chance(0.3):
            unused = self.pick([Proxy("off", active=False), Proxy("secure", protocol="https")])
            unused.username = "other"
            self.config.proxies.append(unused)
        self.proxy = Proxy("office", non_proxy_hosts=self.pick(self.EXCEPTIONS))
        if self.proxy.non_proxy_hosts:
            self.note("non-proxy-hosts")
        if self.chance(0.4):
            self.proxy.username, self.proxy.password = "staff", "door"
            self.note("credentials")
        self.config.proxies.append(self.proxy)

    def finish(self) -> None:
        if self.chance(0.35):
            if self.chance(0.5):
                self.proxy.active = False
            else:
                self.proxy.non_proxy_hosts = self.pick(self.EXCEPTIONS)
            self.note("changed")
            self.tell("proxy")


class OfflineExceptions(Twist):
    name = "offline-exceptions"
    VALUES = {
        "hosts": ["127.0.0.1", "localhost", "127.0.0.2", "LOCALHOST , 127.0.0.2", "127.0.0.1,127.0.0.2", "127.*"],
        "protocols": ["file", "http", "FILE, https", "file,http"],
    }

    def start(self) -> None:
        for address in self.config.addresses():
            address.site = self.pick([*HTTP_SITES, "file"])

    def finish(self) -> None:
        for kind in self.some(list(self.VALUES)):
            self.note(kind)
            self.config.properties[f"aether.offline.{kind}"] = self.pick(self.VALUES[kind])
        if "-o" not in self.config.switches:
            self.config.switches.append("-o")


class CacheNotFound(Twist):
    name = "canf"

    @classmethod
    def relevance(cls, release: str) -> float:
        return 2.5 if release.startswith("4") else 0.0  # Maven 3 rejects the flag.

    def start(self) -> None:
        scenario = self.scenario
        scenario.settle()
        scenario.stocked, scenario.publishing, scenario.last_switches = False, 0.05, []
        scenario.kind = self.pick(["release"] * 4 + [scenario.kind])

    def finish(self) -> None:
        value = self.pick(["true", "false"])
        self.note(value)
        self.config.switches += [self.pick(["-canf", "--cache-artifact-not-found"]), value]
