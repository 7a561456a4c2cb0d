"""What `explain` says. That its verdicts are Maven's is tested in ../maven."""

import shlex

import pytest
from support import DAY, metadata, repositories, write


@pytest.fixture(autouse=True)
def settings(doctor):
    return doctor.settings(repositories("corp", "central"))


def kinds(answer):
    return [warning["kind"] for warning in answer["warnings"]]


def test_a_cached_failure_comes_with_its_file_key_next_check_and_fix(doctor, repo):
    doctor.settings(repositories("central"))
    failure = repo.not_found("g:a:1", "https://central.example/maven")

    answer = doctor.json("explain", "g:a:1", code=1)

    assert (answer["verdict"], answer["reason"], answer["requests"]) == ("fail", "not-found-cached", [])
    step = answer["steps"][1]
    assert (step["file"], step["line"], step["key"]) == (str(failure), 1, "https://central.example/maven/.error")
    assert answer["next_check"].endswith("T00:00:00Z")
    assert doctor.json("explain", *shlex.split(answer["fixes"][1]["command"])[1:], "g:a:1")["verdict"] == "remote"


def test_the_jvms_own_time_zone_sets_midnight(doctor, repo):
    doctor.settings(repositories("central"))
    repo.not_found("g:a:1", "https://central.example/maven")
    doctor.env["MAVEN_OPTS"] += " -Duser.timezone=GMT+05:30"

    assert doctor.json("explain", "g:a:1", code=1)["next_check"].endswith("T18:30:00Z")


def test_the_fix_for_another_repositorys_file_is_the_profile_that_declares_it(doctor, repo):
    doctor.settings(repositories("old").split("<activeProfiles>")[0])
    repo.download("g:a:1", "old")

    answer = doctor.json("explain", "-o", "g:a:1", code=1)

    assert (answer["reason"], answer["fixes"][0]["command"]) == ("other-repository", "mvn -Pp")
    assert doctor.json("explain", "-o", "-Pp", "g:a:1")["verdict"] == "local"


def test_names_the_releases_that_would_answer_differently(doctor, repo):
    repo.download("g:a:1", f"central-{'0' * 40}")
    repo.download("g:a:2", "central")

    assert "Maven 3.10.2 would use the local copy" in doctor("explain", "g:a:1").stdout
    assert doctor.json("explain", "g:a:2")["other_releases"] == []


def test_says_which_rules_another_release_takes(doctor):
    assert "as Maven 3.9.6, by the rules of 3.9.16 (--maven)" in doctor("explain", "--maven", "3.9.6", "g:a:1").stdout


def test_only_an_embedder_holds_a_transfer_error_back(doctor, repo):
    doctor.settings(repositories("central", policy="never"))
    url = "https\\://central.example/maven/"
    repo.write("g/a/1/a-1.jar.lastUpdated", f"{url}.error=timeout\n@default-central-{url}.lastUpdated=1700000000000\n")

    assert doctor.json("explain", "g:a:1")["reason"] == "transfer-error-retried"
    assert doctor.json("explain", "--embedded", "g:a:1", code=1)["reason"] == "transfer-error-cached"


def test_without_an_installation_a_failure_for_an_unknown_url_is_centrals(doctor, repo):
    doctor.settings("")
    repo.not_found("g:a:1", "https://somewhere.example/maven2")

    out = doctor("explain", "g:a:1", code=1).stdout

    assert "no Maven was found" in out and '"not found" was cached' in out


@pytest.mark.parametrize("name", ["a-1-tests.jar", "a-1-tests.jar.lastUpdated", "a-1-tests.jar.sha1"])
def test_a_path_is_read_as_its_coordinate(doctor, repo, name):
    folder = repo.install("shop.core:a:1", "shop/fix")

    for path in (folder / name, (folder / name).relative_to(repo.root)):
        assert doctor.json("explain", path)["coordinate"] == "shop.core:a:jar:tests:1"


def test_a_copy_in_the_other_layout_is_pointed_out(doctor, repo):
    repo.download("g:a:1", prefix="cached")

    flags = shlex.split(doctor.json("explain", "g:a:1")["fixes"][0]["command"])[1:]

    assert doctor.json("explain", *flags, "g:a:1")["verdict"] == "local"


def test_a_projects_parents_declare_repositories_too(doctor, repo):
    def declares(id):
        return f"<repositories><repository><id>{id}</id><url>${{site}}/{id}</url></repository></repositories>"

    def parent(name):
        return f"<parent><groupId>g</groupId><artifactId>{name}</artifactId><version>1</version></parent>"

    doctor.settings("")
    write(doctor.project / "pom.xml", f"<project>{parent('up')}<properties><site>file:/s</site></properties></project>")
    write(doctor.folder / "pom.xml", f"<project>{parent('top')}<artifactId>up</artifactId>{declares('near')}</project>")
    repo.write("g/top/1/top-1.pom", f"<project>{declares('far')}</project>")

    urls = [request["url"] for request in doctor.json("explain", "g:a:1")["requests"]]

    assert urls[:2] == ["file:/s/near/g/a/1/a-1.jar", "file:/s/far/g/a/1/a-1.jar"]


def test_warns_of_an_install_that_hides_a_newer_build(doctor, repo):
    folder = repo.install("g:a:1-SNAPSHOT")
    write(folder / "a-1-SNAPSHOT.jar", "built last week, installed now", age=7 * DAY)
    build = repo.download_snapshot("g:a:1-SNAPSHOT", "corp", age=DAY)

    answer = doctor.json("explain", "g:a:1-SNAPSHOT")
    assert (answer["version"], kinds(answer)) == ("1-SNAPSHOT", ["install-hides-newer-build"])

    doctor(*shlex.split(answer["fixes"][0]["command"])[1:], "--yes")
    assert doctor.json("explain", "-o", "g:a:1-SNAPSHOT")["version"] == build


def test_warns_of_a_build_number_that_went_backwards(doctor, repo):
    repo.download_snapshot("g:a:1-SNAPSHOT", "corp", number=12, age=3 * DAY)
    assert kinds(doctor.json("explain", "-o", "g:a:1-SNAPSHOT")) == []

    repo.download_snapshot("g:a:1-SNAPSHOT", "corp", number=2, age=DAY)
    assert kinds(doctor.json("explain", "-o", "g:a:1-SNAPSHOT")) == ["build-number-went-back"]


def test_warns_of_a_timestamp_in_the_future(doctor, repo):
    repo.not_found("g:a:1", "https://corp.example/maven", age=-9 * DAY)
    repo.write("g/a/maven-metadata-corp.xml", metadata("g:a", "<release>2</release>", age=-9 * DAY))

    assert kinds(doctor.json("explain", "g:a:1")) == ["future-stamp"]
    assert kinds(doctor.json("explain", "g:a:RELEASE")) == ["future-stamp"]


def test_a_mavenrc_is_read_but_never_run(doctor):
    write(doctor.home / ".mavenrc", "MAVEN_ARGS=-o\ntouch ran\n")

    run = doctor("explain", "g:a:1", code=1)

    assert "offline" in run.stdout and ".mavenrc, line 2" in run.stderr
    assert list(doctor.project.iterdir()) == []


@pytest.mark.parametrize("version", ["1", "2-SNAPSHOT"])
def test_the_first_fix_makes_maven_try_again(doctor, repo, version):
    doctor.settings(repositories("central"))
    repo.not_found("g:a:1", "https://central.example/maven")
    repo.download_snapshot("g:a:2-SNAPSHOT", "central")
    answer = doctor.json("explain", f"g:a:{version}", code=int(version == "1"))
    assert answer["verdict"] != "remote"

    doctor(*answer["fixes"][0]["command"].split()[1:], "--yes")

    assert doctor.json("explain", f"g:a:{version}")["verdict"] == "remote"
