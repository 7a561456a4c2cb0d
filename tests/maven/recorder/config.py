"""A Maven configuration as plain values. render.py turns it into files, flags and variables.

A field named `file` says where something is declared: in the "user", "global" or "project" settings, or in the "pom".
"""

from dataclasses import dataclass, field

OLD_KEYS = "aether.enhancedLocalRepository."
NEW_KEYS = "aether.lrm.enhanced."
MAIN_PROFILE = "p"


@dataclass
class Address:
    path: str
    site: str = "loopback"  # A key of Stage.sites.
    slash: bool = False
    spelling: str | None = None  # An expression that is written instead of the site's URL.


@dataclass
class Policy:
    enabled: bool = True
    update: str = ""


@dataclass
class Repository:
    id: str
    address: Address
    releases: Policy
    snapshots: Policy
    file: str = "user"
    profile: str | None = MAIN_PROFILE  # None means the file's own <repositories>.
    layout: str = ""


@dataclass
class Profile:
    id: str
    file: str = "user"
    activation: str = ""  # The content of <activation>.
    listed_in: str | None = None  # The file whose <activeProfiles> names it.
    properties: dict[str, str] = field(default_factory=dict)


@dataclass
class Mirror:
    id: str
    of: str
    address: Address
    file: str = "user"
    of_layouts: str = ""
    layout: str = ""
    blocked: bool = False


@dataclass
class Server:
    id: str
    username: str
    password: str
    file: str = "user"


@dataclass
class Proxy:
    id: str
    active: bool = True
    protocol: str = "http"
    non_proxy_hosts: str = ""
    username: str = ""
    password: str = ""
    file: str = "user"


@dataclass
class Argument:
    """One argument for Maven, such as `-o` or `-Dkey=value`, and the place where it is given."""

    place: str
    word: str


@dataclass
class Config:
    repositories: list[Repository]
    profiles: list[Profile] = field(default_factory=lambda: [Profile(MAIN_PROFILE, listed_in="user")])
    mirrors: list[Mirror] = field(default_factory=list)
    servers: list[Server] = field(default_factory=list)
    proxies: list[Proxy] = field(default_factory=list)
    elements: dict[tuple[str, str], str] = field(default_factory=dict)  # By file and tag, such as <offline>.
    pom_properties: dict[str, str] = field(default_factory=dict)
    properties: dict[str, str] = field(default_factory=dict)  # Given with -D on the command line.
    profile_flags: list[str] = field(default_factory=list)  # What follows -P.
    switches: list[str] = field(default_factory=list)
    arguments: list[Argument] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)  # Any other file, by its path in the case.
    local: str = "repository"
    local_by_flag: bool = True
    filling: str | None = None  # Another local repository, which the runs use for now.
    user_settings: str = "settings.xml"
    installation_settings: bool = False  # No -gs, so the distribution's own file applies.

    def addresses(self) -> list[Address]:
        return [each.address for each in (*self.repositories, *self.mirrors)]

    def ids(self) -> list[str]:
        return list(dict.fromkeys(each.id for each in (*self.repositories, *self.mirrors)))

    def is_split(self) -> bool:
        return any(key.endswith(".split") for key in self.properties)
