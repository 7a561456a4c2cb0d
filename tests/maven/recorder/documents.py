"""Writes the XML of a configuration: its settings files and its POM."""

from recorder.config import Config, Mirror, Policy, Profile, Proxy, Repository, Server
from recorder.stage import Stage


def tag(name: str, *content: str) -> str:
    """Returns an XML element, or an empty string if there is no content."""
    return f"<{name}>{''.join(content)}</{name}>" if any(content) else ""


def block(name: str, *children: str) -> str:
    return tag(name, "\n", *(f"{child}\n" for child in children if child)) if any(children) else ""


def leaves(**values: object) -> str:
    texts = {name: str(value).lower() if isinstance(value, bool) else str(value) for name, value in values.items()}
    return "".join(tag(name, text) for name, text in texts.items())


class Documents:
    def __init__(self, config: Config, stage: Stage) -> None:
        self.config, self.stage = config, stage

    def settings(self, file: str) -> str:
        """Returns the settings of that level, or nothing if that level has none."""
        config = self.config
        listed = dict.fromkeys(profile.id for profile in config.profiles if profile.listed_in == file)
        return block(
            "settings",
            *(tag(name, text) for (where, name), text in config.elements.items() if where == file),
            block("servers", *(self.server(each) for each in config.servers if each.file == file)),
            block("proxies", *(self.proxy(each) for each in config.proxies if each.file == file)),
            block("mirrors", *(self.mirror(each) for each in config.mirrors if each.file == file)),
            self.repositories(file, None),
            self.profiles(file),
            block("activeProfiles", *(tag("activeProfile", name) for name in listed)),
        )

    def pom(self) -> str:
        return block(
            "project",
            leaves(modelVersion="4.0.0", groupId="t", artifactId="t", version="1", packaging="pom"),
            tag("properties", leaves(**self.config.pom_properties)),
            self.repositories("pom", None),
            self.profiles("pom"),
        )

    def profiles(self, file: str) -> str:
        return block("profiles", *(self.profile(each) for each in self.config.profiles if each.file == file))

    def profile(self, profile: Profile) -> str:
        return block(
            "profile",
            tag("id", profile.id),
            tag("activation", profile.activation),
            tag("properties", leaves(**profile.properties)),
            self.repositories(profile.file, profile.id),
        )

    def repositories(self, file: str, profile: str | None) -> str:
        declared = [each for each in self.config.repositories if (each.file, each.profile) == (file, profile)]
        return block("repositories", *map(self.repository, declared))

    def repository(self, repository: Repository) -> str:
        return tag(
            "repository",
            leaves(id=repository.id, url=self.stage.written(repository.address), layout=repository.layout),
            self.policy("releases", repository.releases),
            self.policy("snapshots", repository.snapshots),
        )

    def policy(self, name: str, policy: Policy) -> str:
        return tag(name, leaves(enabled=policy.enabled, updatePolicy=policy.update))

    def mirror(self, mirror: Mirror) -> str:
        return tag(
            "mirror",
            leaves(id=mirror.id, mirrorOf=mirror.of, url=self.stage.written(mirror.address)),
            leaves(mirrorOfLayouts=mirror.of_layouts, layout=mirror.layout, blocked=mirror.blocked or ""),
        )

    def server(self, server: Server) -> str:
        return tag("server", leaves(id=server.id, username=server.username, password=server.password))

    def proxy(self, proxy: Proxy) -> str:
        host, port = self.stage.proxy.server_address
        return tag(
            "proxy",
            leaves(id=proxy.id, active=proxy.active, protocol=proxy.protocol, host=host, port=port),
            leaves(username=proxy.username, password=proxy.password, nonProxyHosts=proxy.non_proxy_hosts),
        )
