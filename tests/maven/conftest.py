import contextlib

import pytest
from support import write
from versions import POM

import maven


@pytest.fixture(scope="module", params=["3.9.16", "3.10.2"])
def release(request):
    with contextlib.closing(maven.Maven(request.param, "UTC")) as started:
        yield started


@pytest.fixture
def remote():
    with contextlib.closing(maven.Remote()) as server:
        yield server


@pytest.fixture
def mvn(release, doctor, repo, remote):
    """Runs the probe. Returns the resolved version, or None if Maven fails."""
    write(doctor.project / "pom.xml", POM)
    central = f"<repository><id>central</id><url>{remote.url}/central</url></repository>"
    settings = doctor.settings(
        f"<profiles><profile><id>p</id><repositories>{central}</repositories></profile></profiles>"
        "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>"
    )

    def run(job, coordinate, *flags):
        common = ["-s", str(settings), f"-Dmaven.repo.local={repo.root}"]
        status, version, *_ = release.probe(doctor.project, [*common, *flags, f"-Dprobe.{job}=org.acme:{coordinate}"])
        return version if status == "ok" else None

    return run
