"""Scenarios for `explain` and `resolve`: each verdict, reason and warning."""

from support import DAY, metadata, repositories, write

from contract.contents import (
    SPLIT,
    URL,
    checked_just_now,
    depends,
    element,
    intact,
    library,
    pom,
    tool,
    transfer_error,
    use_repositories,
)

CENTRAL = "https://central.example/maven"


def local_files(s):
    use_repositories(s, "central")
    intact(s.repo.download("g:downloaded:1"))
    intact(s.repo.install("g:installed:1"))
    intact(s.repo.add("g:untracked:1", []))
    intact(s.repo.download("g:other:1", "corp"))
    intact(s.repo.download("g:split:1", prefix="cached"))
    intact(s.repo.download("g:newer:1", f"central-{'0' * 40}"))
    intact(s.repo.download("g:tail:1", prefix=".tail"))
    write(s.repo.download("g:escape:1") / "_remote.repositories", "\\u00")
    s.json(*(f"explain g:{name}:1" for name in ("downloaded", "installed", "untracked", "other", "newer", "escape")))
    s.json("explain -o g:other:1", "explain -o g:split:1", "explain --plugin g:downloaded:1")
    s.json("explain -llr --maven 3.8.9 g:other:1", f"explain -o {SPLIT} g:downloaded:1")
    s.json("explain -Dmaven.repo.local.tail=../home/.m2/repository/.tail g:tail:1")
    (s.repo / "g/link").symlink_to("downloaded")
    (s.repo / "g/downloaded/1/link-1.jar").write_text("")
    s.json("explain -o --maven 3.10.2 g:link:1")
    s.doctor.settings(repositories("corp").split("<activeProfiles>")[0])
    s.json("explain -o g:other:1")


def cached_failures(s):
    use_repositories(s, "central")
    s.repo.not_found("g:cached:1", CENTRAL)
    s.repo.not_found("g:expired:1", CENTRAL, age=2 * DAY)
    s.repo.not_found("g:future:1", CENTRAL, age=-2 * DAY)
    transfer_error(s, "g:timeout:1")
    s.json(*(f"explain g:{name}:1" for name in ("new", "cached", "expired", "future", "timeout")))
    s.json(
        "explain -U g:cached:1", "explain --maven 4.0.0-rc-6 -canf false g:cached:1", "explain --embedded g:timeout:1"
    )
    s.json("explain -s ../home/.m2/settings.xml -P p -Dkey=value g:cached:1")
    s.run("explain g:cached:1")
    s.run("explain g:new:1")


def repositories_that_are_skipped(s):
    def mirror(more=""):
        body = element("mirror", element("id", "corp"), element("url", URL), element("mirrorOf", "*"), more)
        use_repositories(s, "central", more=element("mirrors", body))
        s.json("explain g:a:1")

    mirror()
    mirror(element("blocked", "true"))
    mirror(element("layout", "legacy"))
    s.doctor.settings(repositories("central").replace("<releases>", "<releases><enabled>false</enabled>"))
    s.json("explain g:a:1")


def filters(s):
    use_repositories(s, "central")
    s.repo.write(".remoteRepositoryFilters/groupId-central.txt", "allowed\n")
    s.json("explain -Daether.remoteRepositoryFilter.groupId=true g:a:1")
    s.repo.write(".meta/prefixes-central.txt", "## repository-prefixes/2.0\n/allowed\n")
    checked = s.repo / ".meta/resolver-status.properties"
    checked_just_now(checked.parent)
    write(checked, checked.read_text().replace("maven-metadata-central.xml", "prefixes-central.txt"))
    s.json("explain --maven 3.10.2 -Daether.lrm.enhanced.trackingRepositoryKeyFunction=nid g:a:1")


def snapshots(s):
    use_repositories(s, "central")
    for name in ("current", "hidden", "newer", "reset"):
        s.repo.download_snapshot(f"g:{name}:1-SNAPSHOT", "central", 5)
    s.repo.download_snapshot("g:reset:1-SNAPSHOT", "central", 2, age=DAY)
    for name in ("hidden", "newer", "own", "emptied"):
        s.repo.install(f"g:{name}:1-SNAPSHOT")
    for name in ("current", "hidden", "newer", "own", "reset"):
        intact(s.repo.folder(f"g:{name}:1-SNAPSHOT"))
    built = s.repo / "g/newer/1-SNAPSHOT/newer-1-SNAPSHOT.jar"
    write(built, built.read_bytes(), age=9 * DAY)
    (s.repo / "g/emptied/1-SNAPSHOT/emptied-1-SNAPSHOT.jar").unlink()
    s.json(*(f"explain g:{name}:1-SNAPSHOT" for name in ("current", "hidden", "newer", "reset", "own", "emptied")))
    s.json("explain -U g:current:1-SNAPSHOT")


def version_metadata(s):
    use_repositories(s, "central")
    versions = element("release", "1") + element("versions", element("version", "2"), element("version", "1"))
    checked_just_now(s.repo.write("g/a/maven-metadata-central.xml", metadata("g:a", versions)).parent)
    checked_just_now(s.repo.write("g/b/maven-metadata-central.xml", "<metadata>").parent)
    intact(s.repo.download("g:a:1"))
    s.json("explain g:a:RELEASE", "explain 'g:a:[1,2)'", "explain 'g:a:[5,)'", "explain g:b:RELEASE")


def builds(s):
    use_repositories(s, "central")
    tool(s)
    declared = element("repositories", element("repository", element("id", "corp"), element("url", URL)))
    library(s, "g:a:1", declared, depends("g:b:1", more=element("scope", "runtime")))
    library(s, "g:b:1", origin="corp")
    library(s, "g:optional:1")
    library(s, "g:invalid:1", depends("g:unversioned"))
    s.write("pom.xml", pom("my:app:1", depends("g:a:1")))
    s.json(
        "resolve tools:tool:1:run", "resolve --files tools:tool:1:run", "explain g:b:1", "resolve tools:tool:1:other"
    )
    s.json(
        "resolve g:invalid:1",
        "resolve g:absent:1",
        "resolve -o --library g:absent:1",
        "resolve -T 1C --threads 1C g:b:1",
    )
    s.json("resolve -o tools:other:run", "resolve -o other:run")
    s.write("pom.xml", pom("my:app:1", depends("g:optional:1", more="<scope>test</scope><optional>true</optional>")))
    s.json("resolve tools:tool:1:run")
    s.run("resolve --tree tools:tool:1:run")
    s.run("resolve -o g:absent:1")
