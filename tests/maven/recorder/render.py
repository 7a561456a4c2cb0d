"""Turns a configuration into the files, flags and environment variables of one Maven run."""

from collections import defaultdict

from recorder.config import Config
from recorder.documents import Documents
from recorder.stage import Invocation, Stage

DEFAULT_USER_SETTINGS = "home/.m2/settings.xml"

# The places in which an Argument can be given, besides "command-line".
PROPERTIES_FILES = {
    "project-user.properties": "project/.mvn/maven-user.properties",
    "project-system.properties": "project/.mvn/maven-system.properties",
    "project-maven.properties": "project/.mvn/maven.properties",
    "home-user.properties": "home/.m2/maven-user.properties",
    "home-system.properties": "home/.m2/maven-system.properties",
}
WORD_FILES = {"maven.config": "project/.mvn/maven.config", "jvm.config": "project/.mvn/jvm.config"}
MAVENRC_LINES = {
    "mavenrc-replace": 'export MAVEN_OPTS="-Duser.home={home} {words}"',
    "mavenrc-append": 'MAVEN_OPTS="$MAVEN_OPTS {words}"',
    "mavenrc-args": "MAVEN_ARGS='{words}'",
}
LAUNCHER_PLACES = ["jvm.config", "MAVEN_OPTS", "MAVEN_ARGS", *MAVENRC_LINES]  # Only bin/mvn reads these.


def render(config: Config, stage: Stage) -> Invocation:
    words = defaultdict(list)
    for argument in config.arguments:
        words[argument.place].append(argument.word)
    return Invocation(
        files=xml_files(config, stage) | argument_files(words, stage) | config.files,
        flags=flags(config, stage) + words.get("command-line", []),
        variables=variables(words, stage) if any(place in words for place in LAUNCHER_PLACES) else None,
    )


def xml_files(config: Config, stage: Stage) -> dict[str, str]:
    documents = Documents(config, stage)
    files = {"project/pom.xml": documents.pom(), config.user_settings: documents.settings("user") or "<settings/>"}
    if not config.installation_settings:
        files["global.xml"] = documents.settings("global") or "<settings/>"
    if project := documents.settings("project"):
        files["project/.mvn/settings.xml"] = project
    return {name: text + "\n" for name, text in files.items()}


def argument_files(words: dict[str, list[str]], stage: Stage) -> dict[str, str]:
    lines = {name: words.get(place, []) for place, name in WORD_FILES.items()}
    for place, name in PROPERTIES_FILES.items():
        lines[name] = [word.removeprefix("-D") for word in words.get(place, [])]
    lines["home/.mavenrc"] = [
        line.format(home=stage.root / "home", words=" ".join(words[place]))
        for place, line in MAVENRC_LINES.items()
        if place in words
    ]
    return {name: "\n".join(content) + "\n" for name, content in lines.items() if content}


def variables(words: dict[str, list[str]], stage: Stage) -> dict[str, str]:
    given = {"MAVEN_OPTS": " ".join([stage.variables["MAVEN_OPTS"], *words.get("MAVEN_OPTS", [])])}
    if "MAVEN_ARGS" in words:
        given["MAVEN_ARGS"] = " ".join(words["MAVEN_ARGS"])
    return given


def flags(config: Config, stage: Stage) -> list[str]:
    line = []
    if config.user_settings != DEFAULT_USER_SETTINGS:
        line += ["-s", f"{stage.root}/{config.user_settings}"]
    if not config.installation_settings:
        line += ["-gs", f"{stage.root}/global.xml"]
    if config.filling or config.local_by_flag:
        line.append(f"-Dmaven.repo.local={stage.root}/{config.filling or config.local}")
    if config.profile_flags:
        line += ["-P", ",".join(config.profile_flags)]
    return line + config.switches + [f"-D{key}={value}" for key, value in config.properties.items()]
