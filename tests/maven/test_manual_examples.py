"""Checks the examples that involve real Maven. The probe does what `install` and `dependency:get` would."""

import contextlib
import functools
import os
import shlex
import subprocess

import pytest
from examples import TOP, examples_in, run_in_shell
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


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_an_example_is_real(doctor, repo, release, settings, example):
    write(doctor.project / "pom.xml", POM)
    doctor.env["TZ"] = maven.noon_zone()

    def mvn(version, flags):
        return release(version).probe(doctor.project, ["-s", str(settings), f"-Dmaven.repo.local={repo.root}", *flags])

    for step in example.steps:
        program, *arguments = shlex.split(step.command)
        flags = [argument for argument in arguments if argument.startswith("-")]
        if program != "m2doctor":
            mvn(program.removeprefix("mvn").lstrip("-") or "3.9.16", map(to_probe, flags))
            continue
        output, code = run_in_shell(doctor, step.command)
        example.check(step, output)
        answer = doctor.json(*arguments, code=code) if arguments[0] == "explain" else {}
        assert code == int(answer.get("verdict") == "fail")
        if answer.get("verdict") in ("fail", "local"):
            status, version, *_ = mvn("3.9.16", [*flags, f"-Dprobe.resolve={arguments[-1]}"])
            assert status == ("error" if code else "ok")
            assert status == "error" or (version == answer["version"] and version in step.shown.splitlines()[0])


def test_the_page_has_its_examples():
    assert len(EXAMPLES) == 5


def test_the_samples_log_is_what_maven_prints(doctor, remote):
    sample = [TOP / "tests/sample.sh", doctor.home / ".m2", doctor.project]
    subprocess.run(sample, env=os.environ | {"SAMPLE_MIRROR": remote.url}, check=True)
    # The sample's plugins have no code, so no other goal may come before the one that needs the dependencies.
    command = [maven.home("3.9.16") / "bin/mvn", "-B", "org.apache.maven.plugins:maven-compiler-plugin:compile"]
    options = f"{maven.JVM} {doctor.env['MAVEN_OPTS']}"
    environment = doctor.env | {"PATH": os.environ["PATH"], "TZ": maven.noon_zone(), "MAVEN_OPTS": options}

    build = subprocess.run(command, cwd=doctor.project, env=environment, capture_output=True, text=True)

    assert (doctor.project / "build.log").read_text() in build.stdout
