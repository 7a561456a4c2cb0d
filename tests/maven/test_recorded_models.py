"""Every command sees the effective POM that real Maven built for the projects in models.py. No JVM is needed."""

import json

import models
import pytest

import maven

RECORDED = json.loads(models.RECORD.read_text())


def paths(urls):
    return [url.removeprefix(models.HOST).split("/g/for-")[0] for url in urls if url.startswith(models.HOST)]


@pytest.mark.parametrize("release", maven.RELEASES)
@pytest.mark.parametrize("name", models.PROJECTS)
def test_commands_agree_with_maven_on_the_repositories(doctor, repo, name, release):
    models.lay_out(doctor.folder, name)
    expected = RECORDED[name][release]
    if expected is None:
        assert "pom.xml, line 1" in doctor("resolve", "--maven", release, "validate", code=3).stderr
        doctor("status", "--maven", release)
        return

    build = doctor.json("resolve", "--maven", release, "compile")
    outside_the_build = doctor.json("explain", "--maven", release, "g:for-nobody:1")

    requests = {need["coordinate"]: paths(each["url"] for each in need["requests"]) for need in build["needs"]}
    jars = {module: found for module, found in expected.items() if module != "top"}
    assert {module: requests[f"g:for-{module}:jar:1"] for module in jars} == jars
    assert paths(each["url"] for each in outside_the_build["requests"]) == expected.get("app", expected.get("top"))
