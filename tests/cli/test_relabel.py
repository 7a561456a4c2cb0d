import hashlib

import pytest
from support import repositories

KEY = "-Daether.enhancedLocalRepository."
HASH = hashlib.sha1(b"https://corp.example/maven").hexdigest()


def keys(folder):
    return sorted(line for line in (folder / "_remote.repositories").read_text().splitlines() if ".jar>" in line)


def test_files_and_metadata_are_accepted_for_the_new_id_and_undo_restores_everything(doctor, repo):
    doctor.settings(repositories("corp"))
    release = repo.download("g:a:1", "nexus")
    repo.download_snapshot("g:a:2-SNAPSHOT", "nexus")
    other = repo.download("g:b:1", "jboss")
    before = repo.state()

    result = doctor("relabel", "nexus", "corp", "--yes")

    assert "nothing shows" in result.stderr
    assert (keys(release), keys(other)) == (["a-1.jar>corp=", "a-1.jar>nexus="], ["b-1.jar>jboss="])
    assert doctor.json("explain", "g:a:2-SNAPSHOT", "--maven", "3.9.16", "-o")["verdict"] == "local"
    assert repo.state()["g/a/1/_remote.repositories"][:2] == before["g/a/1/_remote.repositories"][:2]
    assert "nothing to relabel" in doctor("relabel", "nexus", "corp", "--yes").stdout
    doctor("undo", "--yes")
    assert repo.state() == before


def test_drop_old_leaves_no_trace_of_the_id(doctor, repo):
    repo.download("g:a:1", "ZK CE", f"ZK CE-{HASH}")
    repo.download_snapshot("g:a:2-SNAPSHOT", "ZK")

    for old in ("ZK CE", "ZK"):
        doctor("relabel", old, "new id", "--drop-old", "--yes")

    assert [path for path, file in repo.files().items() if "ZK" in path or b"ZK" in file[2]] == []
    assert keys(repo / "g/a/1") == ["a-1.jar>new\\ id="]


def test_an_undo_removes_its_entries_from_a_file_that_maven_has_written_since(doctor, repo):
    folder = repo.download("g:a:1", "old")
    doctor("relabel", "old", "new", "--drop-old", "--yes")
    repo.add("g:a:1", ["third"])

    doctor("undo", "--yes")

    assert keys(folder) == ["a-1.jar>old=", "a-1.jar>third="]


def test_repos_and_explain_suggest_it_when_the_urls_are_equal(doctor, repo):
    doctor.settings(repositories("corp"))
    repo.download("g:a:1", f"nexus-{HASH}")
    repo.download("g:b:1", "stranger")

    def suggested(coordinate):
        return [fix["command"] for fix in doctor.json("explain", coordinate)["fixes"]]

    assert "m2doctor relabel nexus corp" in suggested("g:a:1")
    assert not any("relabel" in (command or "") for command in suggested("g:b:1"))
    assert doctor.json("repos")["aliases"][0]["fixes"] == ["m2doctor relabel nexus corp"]
    assert doctor("relabel", "nexus", "corp", "--yes").stderr == ""


def test_with_a_folder_for_each_repository_the_files_go_to_the_new_ids(doctor, repo):
    repo.download("g:a:1", "old", prefix="cached/old/releases")
    repo.download("g:b:1", "old", prefix="cached/old/releases")
    repo.download("g:b:1", "new", prefix="cached/new/releases", size=99)
    before = repo.state()

    assert "a different file" in doctor("relabel", "old", "new", "--drop-old", "--yes").stderr

    assert keys(repo / "cached/new/releases/g/a/1") == ["a-1.jar>new="]
    assert (repo / "cached/new/releases/g/a/1/a-1.jar.sha1").exists() and not (
        repo / "cached/old/releases/g/a"
    ).exists()
    assert keys(repo / "cached/old/releases/g/b/1") == ["b-1.jar>old="]
    doctor("undo", "--yes")
    assert repo.state() == before


def test_a_selection_narrows_it(doctor, repo):
    taken, spared = repo.download("g:a:1", "old"), repo.download("g:b:1", "old")

    doctor("relabel", "old", "new", "g:a", "--yes")

    assert (len(keys(taken)), len(keys(spared))) == (2, 1)


@pytest.mark.parametrize("new", ["", "local", "..", "../../x", "a/b", "a>b", "a\nb=c"])
def test_an_id_that_is_unfit_for_a_file_name_is_wrong_usage(doctor, repo, new):
    repo.download_snapshot("g:a:1-SNAPSHOT", "old")

    doctor("relabel", "old", new, "--yes", code=2)


@pytest.mark.parametrize(
    "settings, beside, old, new",
    [
        ("split splitRemote", None, "cached/releases", "cached/releases"),
        ("split splitRemoteRepository", None, "cached/releases", "cached/corp"),
        ("split splitRemote splitRemoteRepository", None, "cached/releases/releases", "cached/corp/releases"),
        (
            "split splitRemote splitRemoteRepository splitRemoteRepositoryLast",
            None,
            "cached/releases/releases",
            "cached/releases/corp",
        ),
        ("", None, "cached/releases", "cached/releases"),
        ("", "cached/central", "cached/releases", "cached/corp"),
        ("", "cached/releases/central", "cached/releases/releases", "cached/releases/corp"),
        ("", None, "cached/central/releases", "cached/central/releases"),
    ],
)
def test_the_id_releases_is_distinguished_from_the_folder_of_that_name(doctor, repo, settings, beside, old, new):
    repo.download("g:a:1", "releases", prefix=old)
    if beside:
        repo.download("g:b:1", prefix=beside)

    doctor("relabel", "releases", "corp", "--drop-old", "--yes", *(KEY + each for each in settings.split()))

    assert [path for path in repo.paths() if path.endswith("a-1.jar")] == [f"{new}/g/a/1/a-1.jar"]
    assert repo.keys("g:a:1", new) == ["corp"]


def test_an_install_over_a_download_gets_no_new_origin(doctor, repo):
    repo.add("g:a:1", ["old", ""])

    doctor("relabel", "old", "new", "--drop-old", "--yes")

    assert repo.keys("g:a:1") == [""]
