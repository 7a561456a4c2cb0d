"""All commands give the same answer for the same situation, whatever the names in it are."""

import pytest
from contract.contents import URL, depends, element, intact, named, pom
from support import write


def declares(id, url=URL, kind="repository"):
    return element(kind[:-1] + "ies", element(kind, element("id", id), element("url", url)))


def first_request(doctor, *arguments):
    return doctor.json("explain", "--maven", "3.9.16", *arguments, "g:b:1")["requests"][0]


def test_a_repositorys_url_is_interpolated_for_an_artifact_outside_the_graph(doctor):
    write(doctor.project / "pom.xml", pom("my:app:1", declares("corp", "https://corp.example/${project.artifactId}")))

    assert first_request(doctor)["url"] == "https://corp.example/app/g/b/1/b-1.jar"


@pytest.fixture
def profile_by_packaging(doctor, repo):
    """The repository that `g:a:1` came from is declared in a profile that the packaging activates."""
    intact(repo.download("g:a:1", "corp"))
    activation = element("activation", element("property", element("name", "packaging"), element("value", "jar")))
    profiles = element("profiles", element("profile", element("id", "jars"), activation, declares("corp")))
    write(doctor.project / "pom.xml", pom("my:app:1", element("packaging", "jar"), profiles, depends("g:a:1")))


def test_explain_sees_a_profile_that_the_packaging_activates(doctor, profile_by_packaging):
    assert doctor.json("explain", "-o", "--maven", "3.9.16", "g:a:1")["verdict"] == "local"


def test_check_and_repos_see_that_profile_too(doctor, profile_by_packaging):
    assert doctor.json("check", "--maven", "3.9.16")["findings"] == []
    assert doctor.json("repos", "--maven", "3.9.16")["unreachable_files"] == 0


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        (element("parent", named("g:gone:1")), "the parent `g:gone:pom:1` is not on this machine"),
        (element("modules", element("module", "a")), "a POM with modules needs the packaging `pom`"),
    ],
)
def test_explain_uses_the_repositories_of_a_project_that_maven_cannot_build(doctor, body, warning):
    write(doctor.project / "pom.xml", pom("my:app:1", body, declares("corp")))

    assert first_request(doctor)["repository"] == "corp"
    assert warning in doctor("explain", "g:b:1").stderr


def test_a_parent_from_another_repository_id_still_adds_its_repositories_offline(doctor, repo):
    write(
        repo.download("g:up:1", "elsewhere") / "up-1.pom", pom("g:up:1", element("packaging", "pom"), declares("corp"))
    )
    write(doctor.project / "pom.xml", pom("my:app:1", element("parent", named("g:up:1"))))
    repo.download("g:b:1", "corp")

    assert doctor.json("explain", "-o", "g:b:1")["verdict"] == "local"


def test_a_module_with_an_unknown_element_is_refused(doctor):
    modules = element("modules", element("module", "a"))
    write(doctor.project / "pom.xml", pom("my:app:1", element("packaging", "pom"), modules))
    write(doctor.project / "a/pom.xml", pom("my:a:1", "<dependencys/>"))

    assert "a/pom.xml" in doctor("resolve", "-o", "validate", code=3).stderr


@pytest.mark.parametrize(
    "mirror",
    ["nexus-public", "Nexus-Public"],
)
def test_the_id_of_a_mirror_does_not_decide_whether_a_problem_can_be_fixed(doctor, repo, mirror):
    repo.download("g:a:1", "central")
    write(doctor.project / "pom.xml", pom("my:app:1"))
    doctor.settings(
        element("mirrors", element("mirror", element("id", mirror), element("url", URL), "<mirrorOf>*</mirrorOf>"))
    )
    line = f"[ERROR] Cannot access {mirror} ({URL}) in offline mode and the artifact g:a:jar:1 has not been downloaded"

    [problem] = doctor.json("diagnose", write(doctor.folder / "build.log", line), code=1)["problems"]

    assert (problem["cause"], problem["fixable"]) == ("other-repository", True)


@pytest.mark.parametrize("name", ["shop", "shop-extension"])
def test_the_name_of_a_module_does_not_decide_where_a_plugin_comes_from(doctor, name):
    lists = declares("corp"), declares("tools", "https://tools.example/maven", "pluginRepository")
    write(doctor.project / "pom.xml", pom(f"my:{name}:1", *lists, depends("g:b:1")))

    assert first_request(doctor, "--plugin")["repository"] == "tools"
