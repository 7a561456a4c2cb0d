"""Projects whose repositories depend on the effective POM. `python3 models.py` records what Maven makes of them."""

import contextlib
import json
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support import write  # noqa: E402

import maven  # noqa: E402

RECORD = Path(__file__).with_name("models.json")
HOST = "https://repo.example.org/"


def pom(name: str, *body: str, packaging: str = "jar") -> str:
    """Each jar has one dependency of its own, whose requests show the module's repositories."""
    names = "<groupId>g</groupId><artifactId>{}</artifactId><version>1</version>"
    needs = f"<dependencies><dependency>{names.format('for-' + name)}</dependency></dependencies>"
    head = f"<modelVersion>4.0.0</modelVersion>{names.format(name)}<packaging>{packaging}</packaging>"
    return f"<project>{head}{''.join(body)}{needs if packaging == 'jar' else ''}</project>"


def parent(name: str, version: str = "1") -> str:
    return f"<parent><groupId>g</groupId><artifactId>{name}</artifactId><version>{version}</version></parent>"


def declares(path: str) -> str:
    return f"<repositories><repository><id>corp</id><url>{HOST}{path}</url></repository></repositories>"


def profile(activation: str) -> str:
    return f"<profiles><profile><id>p</id><activation>{activation}</activation>{declares('p')}</profile></profiles>"


def modules(*body: str) -> dict[str, str]:
    top = pom("top", "<modules><module>a</module><module>b</module></modules>", packaging="pom")
    return {"project/pom.xml": top, "project/a/pom.xml": pom("a", *body), "project/b/pom.xml": pom("b")}


def settings(body: str) -> dict[str, str]:
    return {"home/.m2/settings.xml": f"<settings>{body}</settings>"}


def child_of(path: str, *body: str) -> dict[str, str]:
    return {"project/pom.xml": pom("app", parent("up")), path: pom("up", *body, packaging="pom")}


def alone(*body: str) -> dict[str, str]:
    return {"project/pom.xml": pom("app", *body)}


STORED = "home/.m2/repository/g/up"
BY_PACKAGING = profile("<property><name>packaging</name><value>jar</value></property>")
BY_FILE = profile("<file><exists>${flag}</exists></file>") + "<properties><flag>pom.xml</flag></properties>"
VERSIONS = "<metadata><versioning><versions><version>1</version></versions></versioning></metadata>"
REVISION = "<properties><revision>1</revision></properties>"
UNKNOWN = "<dependencys/>"

PROJECTS = {
    "coordinates in a URL": alone(declares("${project.groupId}/${project.artifactId}/${project.version}")),
    "other fields in a URL": alone("<name>n</name>", declares("${project.name}/${project.build.finalName}")),
    "a parent's URL names the child": child_of(
        "pom.xml", declares("${project.artifactId}/${project.parent.artifactId}")
    ),
    "profile by packaging": alone(BY_PACKAGING),
    "parent's profile by the child's packaging": child_of(f"{STORED}/1/up-1.pom", BY_PACKAGING),
    "settings profile by packaging": alone() | settings(BY_PACKAGING),
    "settings profile by each module's packaging": modules() | settings(BY_PACKAGING),
    "profile by a file that a property names": alone(BY_FILE),
    "settings profile by each module's file": modules()
    | settings(profile("<file><exists>${basedir}/flag</exists></file>"))
    | {"project/a/flag": ""},
    "settings profile with the POM's property": alone("<properties><x>y</x></properties>")
    | settings(
        f"<profiles><profile><id>p</id>{declares('${x}')}</profile></profiles>"
        "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>"
    ),
    "settings repository with the POM's property": alone("<properties><x>y</x></properties>")
    | settings(declares("${x}")),
    "parent by a range": child_of(f"{STORED}/1/up-1.pom", declares("up"))
    | {"project/pom.xml": pom("app", parent("up", "[1,2)")), f"{STORED}/maven-metadata-local.xml": VERSIONS},
    "CI-friendly version in the parent folder": child_of(f"{STORED}/1/up-1.pom", declares("stored"))
    | {
        "pom.xml": pom("up", declares("near"), REVISION, packaging="pom").replace(">1</v", ">${revision}</v"),
        ".mvn/maven.config": "",
    },
    "unknown element in the project": alone(UNKNOWN),
    "unknown element in a module": modules(UNKNOWN),
    "stray text in a module": modules("<build>text<plugins/></build>"),
    "unknown element in a parent": child_of("pom.xml", UNKNOWN),
    "unknown element in a stored parent": child_of(f"{STORED}/1/up-1.pom", UNKNOWN, declares("up")),
    "unknown element in another POM in the parent folder": child_of(f"{STORED}/1/up-1.pom", declares("up"))
    | {"pom.xml": pom("other", UNKNOWN, packaging="pom")},
    "unknown element in a repository": alone(declares("x").replace("<id>", "<uri/><id>")),
    "unknown element in a module that is not built": alone()
    | {
        ".mvn/maven.config": "",
        "pom.xml": pom("root", "<modules><module>project</module><module>b</module></modules>", packaging="pom"),
        "b/pom.xml": pom("b", UNKNOWN),
    },
    "unknown element in a list": modules("<build><plugins><plugn/></plugins></build>"),
    "unknown element in a profile's activation": modules(profile("<jkd>17</jkd>")),
    "unknown element in a dependency": {"project/pom.xml": pom("app").replace("</dependency>", "<scop/></dependency>")},
    "any element in a configuration": alone(
        "<build><pluginManagement><plugins><plugin><artifactId>p</artifactId><version>1</version>"
        "<configuration><dependency><scop/></dependency></configuration></plugin></plugins></pluginManagement></build>"
    ),
    "settings profile by the packaging element": alone() | settings(profile("<packaging>jar</packaging>")),
}


def lay_out(folder: Path, name: str) -> None:
    for path, text in (settings("") | PROJECTS[name]).items():
        write(folder / path, text)


def ask(release: maven.Maven, name: str) -> dict[str, list[str]] | None:
    """Each module's repositories below HOST. None if Maven refuses the project."""
    with tempfile.TemporaryDirectory() as folder:
        lay_out(Path(folder), name)
        flags = ["-o", "-s", f"{folder}/home/.m2/settings.xml", f"-Dmaven.repo.local={folder}/home/.m2/repository"]
        try:
            _, *lines = release.probe(Path(folder, "project"), [*flags, "-Dprobe.model"])
        except maven.MavenDied:
            return None
    found: dict[str, list[str]] = {}
    for module, _, repository in (line.split("\t") for line in lines):
        found.setdefault(module, []).extend(repository.split(HOST)[1:])
    return found


if __name__ == "__main__":
    answers: dict[str, dict] = {name: {} for name in PROJECTS}
    for version in maven.RELEASES:
        with contextlib.closing(maven.Maven(version, "UTC")) as started:
            for name in PROJECTS:
                answers[name][version] = ask(started, name)
    RECORD.write_text("{\n" + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in answers.items()) + "\n}\n")
