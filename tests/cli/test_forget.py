"""`forget` drops failures and check times, and nothing else."""

import time

import pytest
from support import metadata, repositories, write

CORP, OTHER = "https://corp.example/maven", "https://other.example/maven"


@pytest.fixture(autouse=True)
def settings(doctor):
    doctor.settings(repositories("corp", "other"))


def checked(repo, artifact="g:a"):
    """A version list from corp, and a "not found" from other, both of just now."""
    now = int(time.time() * 1000)
    write(
        repo.folder(artifact) / "maven-metadata-corp.xml",
        metadata(artifact, "<versions><version>1</version></versions>"),
    )
    return write(
        repo.folder(artifact) / "resolver-status.properties",
        f"maven-metadata-corp.xml.lastUpdated={now}\n"
        f"maven-metadata-other.xml.error=\nmaven-metadata-other.xml.lastUpdated={now}\n",
    )


def asked(doctor, coordinate):
    process = doctor.start("--json", "explain", coordinate)
    out, _ = process.communicate()
    return [id for id in ("corp", "other") if f'"url": "https://{id}.' in out]


def test_without_a_selection_every_failure_goes_with_its_time_and_nothing_else(doctor, repo):
    repo.download("g:a:1", "corp")
    failure, status = repo.not_found("g:b:1", CORP), checked(repo)
    before, paths = repo.state(), repo.paths()

    report = doctor.json("forget", "--yes")

    assert (report["failures"], report["check_times"]) == (2, 0)
    assert repo.paths() == [path for path in paths if not path.endswith(failure.name)]
    assert "other" not in status.read_text()
    assert (asked(doctor, "g:a:[1,2)"), asked(doctor, "g:b:1")) == (["other"], ["corp", "other"])
    doctor("undo", "--yes")
    assert repo.state() == before


def test_a_selection_also_loses_its_check_times_and_keeps_its_metadata(doctor, repo):
    for artifact in ("g:a", "g:b"):
        repo.download(f"{artifact}:1", "corp")
        checked(repo, artifact)

    assert "Forgot 1 cached failure and 1 check time" in doctor("forget", "g:a", "--yes").stdout

    assert (asked(doctor, "g:a:[1,2)"), asked(doctor, "g:b:[1,2)")) == (["corp", "other"], [])
    assert doctor.json("explain", "-o", "g:a:[1,2)")["version"] == "1"


def test_under_the_policy_never_maven_still_tries_again(doctor, repo):
    doctor.settings(repositories("corp", policy="never"))
    checked(repo).unlink()
    assert asked(doctor, "g:a:[2,3)") == []

    doctor("forget", "g:a", "--yes")

    assert asked(doctor, "g:a:[2,3)") == ["corp"]
    assert doctor("forget", "g:a", "--yes").stdout == "Nothing to forget.\n"


def test_from_removes_the_entries_of_one_repository(doctor, repo):
    first = repo.not_found("g:b:1", CORP).read_text()
    failure = repo.not_found("g:b:1", OTHER)
    second = failure.read_text()
    write(failure, first + second)
    status = checked(repo)

    doctor("forget", "--from", "corp", "--yes")

    assert failure.read_text() == second and "corp" not in status.read_text() and "other" in status.read_text()


def test_a_last_updated_file_that_maven_cannot_read_goes_too(doctor, repo):
    failure = write(repo.folder("g:b:1") / "b-1.jar.lastUpdated", "\\u00")
    doctor("forget", "--yes")
    assert not failure.exists()


def test_it_changes_nothing_without_consent_and_suggests_similar_names(doctor, repo):
    failure = repo.not_found("org.acme:widget:1", CORP)
    assert "org.acme:widget:1" in doctor("forget", code=2).stdout
    doctor("forget", "--dry-run")
    assert "similar names: org.acme:widget" in doctor("forget", "org.acme:widgte", "--yes").stdout
    assert failure.exists()
