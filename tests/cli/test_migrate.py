import hashlib

import pytest
from staging import Stage
from support import DAY, metadata, repositories

KEY = "-Daether.enhancedLocalRepository."
BY_ID = f"{KEY}splitRemoteRepository"


def jars(repo):
    return [path for path in repo.paths() if path.endswith(".jar")]


def content(repo):
    """Each file's bytes and time. Properties files are compared by their keys, whose order may change."""
    records = ("_remote.repositories", "resolver-status.properties")
    return {
        path: sorted(file[2].splitlines()) if path.endswith(records) else file for path, file in repo.files().items()
    }


@pytest.fixture
def mixed(repo):
    repo.install("g:own:1", age=DAY)
    repo.install("g:own:2-SNAPSHOT", age=DAY)
    build = repo.download_snapshot("g:own:2-SNAPSHOT", "corp")
    repo.download("g:lib:1", "central", "corp")
    repo.add("g:copied:1", [])
    repo.write("g/lib/maven-metadata-corp.xml", metadata("g:lib", "<versions><version>1</version></versions>"))
    repo.write(
        "g/lib/resolver-status.properties", "maven-metadata-corp.xml.lastUpdated=5\nmaven-metadata-central.xml.error=\n"
    )
    repo.write("g/lib/1/m2e-lastUpdated.properties", "corp|url|sources=1\n")
    repo.write(
        "g/maven-metadata-local.xml", "<metadata><plugins><plugin><prefix>x</prefix></plugin></plugins></metadata>"
    )
    return build


def test_content_goes_where_its_origin_says(doctor, repo, mixed):
    result = doctor("migrate", "--to", "split", BY_ID, "--yes")

    assert jars(repo) == [
        "cached/central/g/lib/1/lib-1.jar",
        "cached/corp/g/lib/1/lib-1.jar",
        f"cached/corp/g/own/2-SNAPSHOT/own-{mixed}.jar",
        "installed/g/copied/1/copied-1.jar",
        "installed/g/own/1/own-1.jar",
        "installed/g/own/2-SNAPSHOT/own-2-SNAPSHOT.jar",
    ]
    assert not (repo / "g").exists()
    assert doctor.json("trash")["bytes"] < sum(
        file.stat().st_size for file in (repo / ".m2doctor/changes/1/files").rglob("*.*") if file.is_file()
    )
    assert repo.listed("g:own", "installed") == ["1", "2-SNAPSHOT"]
    assert (
        repo / "cached/central/g/lib/resolver-status.properties"
    ).read_text() == "maven-metadata-central.xml.error=\n"
    assert f"{KEY}split=true {BY_ID}=true" in result.stdout


@pytest.mark.parametrize(
    "layout", [[], [BY_ID], [BY_ID, f"{KEY}splitLocal", f"{KEY}splitRemote", f"{KEY}localPrefix=shop/main"]]
)
def test_there_and_back_loses_nothing_and_undo_restores_every_byte_and_time(doctor, repo, mixed, layout):
    before, state = content(repo), repo.state()

    doctor("migrate", "--to", "split", *layout, "--yes")
    assert "nothing to move" in doctor("migrate", "--to", "split", *layout, "--yes").stdout
    doctor("migrate", "--to", "flat", *layout, "--yes")

    assert content(repo) == before
    doctor("undo", "--yes")
    doctor("undo", "--yes")
    assert repo.state() == state


def test_of_two_files_under_one_name_the_install_moves_and_the_other_stays(doctor, repo):
    repo.download("g:a:1", prefix="cached", size=20)
    repo.install("g:a:1", "installed", size=30)
    repo.install("g:a:1-SNAPSHOT", "shop/fix")

    result = doctor("migrate", "--to", "flat", "--no-trash", "--yes")

    assert "a different file" in result.stderr and "shop/fix" in result.stdout
    assert [(repo / path).stat().st_size for path in jars(repo)] == [20, 30, 12]
    assert jars(repo)[:2] == ["cached/g/a/1/a-1.jar", "g/a/1/a-1.jar"]


def test_a_selection_splits_the_metadata_and_undo_keeps_what_maven_added_since(doctor, repo):
    for version in "12":
        repo.install(f"g:a:{version}")

    doctor("migrate", "--to", "split", "g:a:1", "--yes")
    assert (repo.listed("g:a"), repo.listed("g:a", "installed")) == (["2"], ["1"])
    repo.install("g:a:3", "installed")
    doctor("undo", "--yes")

    assert (repo.listed("g:a"), repo.listed("g:a", "installed")) == (["1", "2"], ["3"])
    assert jars(repo) == ["g/a/1/a-1.jar", "g/a/2/a-2.jar", "installed/g/a/3/a-3.jar"]


def test_undo_leaves_a_file_that_maven_has_replaced_in_its_new_place(doctor, repo):
    repo.install("g:a:1")
    doctor("migrate", "--to", "split", "--yes")
    (repo / "installed/g/a/1/a-1.jar").unlink()
    repo.write("installed/g/a/1/a-1.jar", "installed again")

    doctor("undo", "--yes")

    assert [(repo / path).read_text().strip() for path in jars(repo)] == ["a-1", "installed again"]
    assert "a-1.jar>=" in (repo / "installed/g/a/1/_remote.repositories").read_text()
    assert repo.listed("g:a", "installed") == ["1"]


def test_maven_3_10_names_a_folder_after_the_url_and_an_unknown_one_stays(doctor, repo):
    doctor.settings(repositories("corp"))
    repo.download("g:a:1", "corp")
    repo.download("g:b:1", "forgotten")

    result = doctor("migrate", "--to", "split", BY_ID, "--maven", "3.10.2", "--yes")

    digest = hashlib.sha1(b"https://corp.example/maven").hexdigest()
    assert jars(repo) == [f"cached/corp-{digest}/g/a/1/a-1.jar", "g/b/1/b-1.jar"]
    assert "forgotten" in result.stdout


@pytest.mark.parametrize("prefix", ["../out", "a/../../out", ".m2doctor", ""])
def test_a_prefix_that_leads_elsewhere_is_wrong_usage(doctor, repo, prefix):
    repo.install("g:a:1")

    doctor("migrate", "--to", "split", f"{KEY}localPrefix={prefix}", "--yes", code=2)


def test_neither_an_id_nor_a_link_leads_outside(doctor, repo):
    repo.download("g:a:1", "../../../out")
    repo.install("g:b:1")
    (doctor.folder / "out").mkdir()
    (repo / "installed").symlink_to(doctor.folder / "out")

    doctor("migrate", "--to", "split", BY_ID, "--no-trash", "--yes")

    assert [path for path in doctor.folder.rglob("*.jar") if not path.is_relative_to(repo.root)] == []
    assert len(jars(repo)) == 2


@pytest.mark.parametrize("layout", [[], [BY_ID]])
def test_the_status_file_is_not_read_again_for_each_repository(doctor, repo, layout):
    ids = [f"id{number}" for number in range(60)]
    for id in ids:
        repo.write(f"g/a/maven-metadata-{id}.xml", metadata("g:a", "<versions><version>1</version></versions>"))
    repo.write("g/a/resolver-status.properties", "".join(f"maven-metadata-{id}.xml.lastUpdated=5\n" for id in ids))

    reads = Stage(doctor, repo).reads(["migrate", "--to", "split", *layout])

    assert reads.count("resolver-status.properties") < 10
    moved = [
        line for file in (repo / "cached").rglob("resolver-status.properties") for line in file.read_text().split()
    ]
    assert sorted(moved) == sorted(f"maven-metadata-{id}.xml.lastUpdated=5" for id in ids)
