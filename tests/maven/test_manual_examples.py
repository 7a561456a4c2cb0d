"""Plays the examples of the page on how Maven decides. The probe does what `install` and `dependency:get` would."""

import contextlib
import functools

import pytest
from examples import assert_shows, examples_in
from support import write
from versions import POM

import maven

BUILD = "<snapshot><timestamp>20260102.030405</timestamp><buildNumber>7</buildNumber></snapshot>"
SERVED = {
    "/corp/org/acme/widget/1.3/widget-1.3.jar": "jar",
    "/central/org/acme/widget/2.0-SNAPSHOT/widget-2.0-20260102.030405-7.jar": "jar",
    "/central/org/acme/widget/2.0-SNAPSHOT/maven-metadata.xml": (
        f"<metadata><versioning>{BUILD}<lastUpdated>20260102030405</lastUpdated></versioning></metadata>"
    ),
}
EXAMPLES = examples_in("man/m2doctor-decisions.7.scd")


@pytest.fixture(scope="module")
def release():
    with contextlib.ExitStack() as running:
        yield functools.cache(
            lambda version: running.enter_context(contextlib.closing(maven.Maven(version, maven.noon_zone())))
        )


@pytest.fixture
def settings(doctor):
    with contextlib.closing(maven.Remote()) as remote:
        remote.files = {path: text.encode() for path, text in SERVED.items()}
        profiles = "".join(
            f"<profile><id>{id}</id><repositories><repository><id>{id}</id><url>{remote.url}/{id}</url>"
            "</repository></repositories></profile>"
            for id in ("central", "corp")
        )
        yield doctor.settings(
            f"<profiles>{profiles}</profiles><activeProfiles><activeProfile>central</activeProfile></activeProfiles>"
        )


def to_probe(argument):
    return argument.replace("-Drevision=", "-Dprobe.install=org.acme:widget:").replace(
        "-Dartifact=", "-Dprobe.resolve="
    )


@pytest.mark.parametrize("example", EXAMPLES, ids=[example[-1][0][-1] for example in EXAMPLES])
def test_an_example_is_real(doctor, repo, release, settings, example):
    write(doctor.project / "pom.xml", POM)
    doctor.env["TZ"] = maven.noon_zone()

    def mvn(version, flags):
        return release(version).probe(doctor.project, ["-s", str(settings), f"-Dmaven.repo.local={repo.root}", *flags])

    for (program, *arguments), shown in example:
        flags = [argument for argument in arguments if argument.startswith("-")]
        if program != "m2doctor":
            mvn(program.removeprefix("mvn").lstrip("-") or "3.9.16", map(to_probe, flags))
            continue
        assert_shows(shown, doctor(*arguments, code=int("will fail" in shown)).stdout)
        if "will fail" in shown or "will use" in shown:
            status, version, *_ = mvn("3.9.16", [*flags, f"-Dprobe.resolve={arguments[-1]}"])
            assert status == ("error" if "will fail" in shown else "ok")
            assert status == "error" or version in shown.splitlines()[0]


def test_the_page_has_its_examples():
    assert len(EXAMPLES) == 5
