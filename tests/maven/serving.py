"""Flags for the split layout, and content for a loopback repository, all in the group org.acme."""

from support import metadata, stamp

SPLIT = "-Daether.enhancedLocalRepository."


def branch(name):
    return [f"{SPLIT}split", f"{SPLIT}localPrefix={name}"]


def serve(remote, artifact, *versions, size=10):
    listed = "".join(f"<version>{version}</version>" for version in versions)
    body = f"<latest>{versions[-1]}</latest><release>{versions[-1]}</release><versions>{listed}</versions>"
    remote.files[f"/central/org/acme/{artifact}/maven-metadata.xml"] = metadata(f"org.acme:{artifact}", body).encode()
    for version in versions:
        remote.files[f"/central/org/acme/{artifact}/{version}/{artifact}-{version}.jar"] = version.encode().ljust(size)


def serve_build(remote, coordinate, number):
    """Deploys a snapshot build that is about an hour old, and returns its version."""
    artifact, version = coordinate.split(":")
    when, folder = stamp(3600 - number, "%Y%m%d.%H%M%S"), f"/central/org/acme/{artifact}/{version}"
    build = version.replace("SNAPSHOT", f"{when}-{number}")
    snapshot = f"<snapshot><timestamp>{when}</timestamp><buildNumber>{number}</buildNumber></snapshot>"
    remote.files[f"{folder}/maven-metadata.xml"] = metadata(f"org.acme:{coordinate}", snapshot, 3600 - number).encode()
    remote.files[f"{folder}/{artifact}-{build}.jar"] = build.encode()
    return build
