"""Deploys the artifact of a history to remote repositories, in the form that a repository manager stores it."""

import time
from collections import defaultdict

from recorder.documents import leaves, tag
from recorder.stage import Stage

GROUP, NAME = "org.acme", "widget"
FOLDER = "org/acme/widget"
EXTENSIONS = ["jar", "pom"]


def stamp(seconds: float, pattern: str = "%Y%m%d%H%M%S") -> str:
    return time.strftime(pattern, time.gmtime(seconds))


class Publisher:
    def __init__(self, stage: Stage) -> None:
        self.stage, self.builds = stage, 0
        self.versions: dict[str, list[str]] = defaultdict(list)

    def publish(self, paths: list[str], version: str, when: float, old_form: bool) -> str:
        """Deploys one build to the repositories at `paths`, and returns its exact version."""
        self.builds += 1
        when += self.builds
        exact = version.replace("SNAPSHOT", f"{stamp(when, '%Y%m%d.%H%M%S')}-{self.builds}")
        for path in paths:
            base = f"{path}/{FOLDER}"
            for extension in EXTENSIONS:
                self.stage.publish(f"{base}/{version}/{NAME}-{exact}.{extension}", f"{path} {exact}")
            if version not in self.versions[path]:
                self.versions[path].append(version)
            self.stage.publish(f"{base}/maven-metadata.xml", artifact_metadata(self.versions[path], version, when))
            if exact != version:
                metadata = snapshot_metadata(version, exact, when, old_form)
                self.stage.publish(f"{base}/{version}/maven-metadata.xml", metadata)
        return exact


def artifact_metadata(versions: list[str], latest: str, when: float) -> str:
    release = next((version for version in reversed(versions) if "SNAPSHOT" not in version), "")
    listed = "".join(tag("version", version) for version in versions)
    versioning = leaves(latest=latest, release=release, versions=listed, lastUpdated=stamp(when))
    return tag("metadata", leaves(groupId=GROUP, artifactId=NAME, versioning=versioning))


def snapshot_metadata(version: str, exact: str, when: float, old_form: bool) -> str:
    _, timestamp, build = exact.split("-")
    listed = [tag("snapshotVersion", leaves(extension=each, value=exact, updated=stamp(when))) for each in EXTENSIONS]
    versioning = leaves(
        snapshot=leaves(timestamp=timestamp, buildNumber=build),
        lastUpdated=stamp(when),
        snapshotVersions="" if old_form else "".join(listed),
    )
    return tag("metadata", leaves(groupId=GROUP, artifactId=NAME, version=version, versioning=versioning))
