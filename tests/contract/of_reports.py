"""Scenarios for the commands that describe the local repository, for the SQL views, and for errors."""

import hashlib
import shutil

from support import DAY, write

from contract.contents import (
    PAGE,
    URL,
    element,
    intact,
    jar,
    library,
    ordinary,
    pom,
    replace,
    transfer_error,
    use_repositories,
)


def overview(s):
    ordinary(s)
    s.json("scan", "scan --index other.db", "scan --no-refresh", "status", "list", "list g:lob")
    s.json(*(f"list --sort {key} --limit 1 g:other" for key in ("name", "size", "age")))
    s.json("query \"SELECT 1, 1.5, 'text', NULL\"")
    for command in ("", "status", "scan", "list", "repos", "check", "trash", "prune", "help", "help list", "--version"):
        s.run(command)


def configuration(s):
    group = element("pluginGroups", element("pluginGroup", "tools"))
    use_repositories(s, "central", more=group)
    plugins = element("pluginRepository", element("id", "tools"), element("url", URL))
    s.write("pom.xml", pom("my:app:1", element("pluginRepositories", plugins)))
    s.repo.install("g:own:1-SNAPSHOT")
    s.json("evict g:own --yes", "status -o -U -Daether.enhancedLocalRepository.split=false")
    s.json("status --maven 3.10.2 --artifacts-update-policy never")


def sql_views(s):
    ordinary(s)
    transfer_error(s, "g:lib:1", "corp")
    s.repo.add("g:copied:1", [])
    s.repo.write("g/lib/2/lib-2.jar.asc")
    s.repo.write("g/lib/2/lib-2-sources.jar")
    s.repo.write("g/lib/2/m2e-lastUpdated.properties", "")
    for name in ("files", "versions", "origins", "addresses", "failures", "prefixes"):
        s.view(name)


def repository_ids(s):
    use_repositories(s, "corp")
    declared = element("repositories", element("repository", element("id", "nexus"), element("url", URL)))
    library(s, "g:a:1", declared, origin="nexus")
    s.repo.download("g:c:1", f"nexus-{hashlib.sha1(URL.encode()).hexdigest()}")
    s.repo.download("g:d:1", "staging", "releases")
    for number, id in enumerate(["corp", "Corp", f"old-{'0' * 40}"]):
        s.repo.download(f"g:b:{number}", id)
    s.write("pom.xml", pom("my:app:1", declared.replace("nexus", "unused").replace("corp.", "unused.")))
    s.json("repos", "relabel nexus corp --dry-run")


def findings(s):
    use_repositories(s, "central")
    for number, content in enumerate(["", PAGE, "<project></project>" * 2, "<a>" * 300 + "</a>" * 300]):
        write(intact(s.repo.download(f"g:pom:{number}")) / f"pom-{number}.pom", content)
    write(s.repo.download("g:empty:1") / "empty-1.jar", "")
    write(s.repo.install("g:own:1") / "own-1.jar", "")
    write(intact(s.repo.download("g:patched:1")) / "patched-1.jar", jar({"B.class": ""}))
    write(intact(s.repo.download("g:escape:1")) / "_remote.repositories", "escape-1.jar>central=\n\\u00")
    for version in "12":
        intact(s.repo.install(f"g:listed:{version}"))
    shutil.rmtree(s.repo.folder("g:listed:2"))
    s.repo.write("g/listed/maven-metadata-central.xml", "\0" * 9)
    intact(s.repo.download("g:twice:1", "corp"))
    replace(s.repo.download("g:twice:1", prefix="cached") / "twice-1.jar", jar({"B.class": ""}))
    s.repo.download_snapshot("g:nightly:1-SNAPSHOT", "central", 1, age=5 * DAY)
    s.repo.download_snapshot("g:nightly:1-SNAPSHOT", "central", 2)
    nightly = intact(s.repo.folder("g:nightly:1-SNAPSHOT"))
    for outdated in [*nightly.glob("*-1.jar"), nightly / "nightly-1-SNAPSHOT.jar"]:
        replace(outdated, jar({"B.class": ""}))
    intact(s.repo.add("g:sbt:1-SNAPSHOT", []))
    s.repo.not_found("g:unset:${v}", URL)
    s.repo.not_found("g:gone:1", "https://central.example/maven")
    s.repo.write("g/patched/1/patched-1.jar.part", age=DAY)
    s.json("check", "check g:nothing", "check g:patched", "status", "explain g:empty:1", "explain g:own:1")
    s.json(
        "repair g:empty --dry-run", "repair g:empty", "repair g:empty --yes", "repair g:own --yes", "repair g:nothing"
    )
    s.run("check")
    s.run("repair --yes")


def permissions(s):
    (intact(s.repo.download("g:a:1")) / "_remote.repositories").chmod(0o444)
    (intact(s.repo.download("g:b:1")) / "b-1.jar").chmod(0)
    closed = s.repo.download("g:c:1")
    s.drop_privileges()
    closed.chmod(0)
    s.json("scan", "status", "check", "evict g:c --yes")
    closed.chmod(0o755)


def wrong_usage(s):
    s.json("nonsense", "list --nonsense", "list --limit", "list --limit 0", "list --sort colour", "scan --color pink")
    s.json("scan extra", "list --installed --cached", "list --older-than soon", "query", "explain", "explain g")
    s.json("evict", "migrate", "relabel a", "relabel a local", "diagnose --yes", "prune --leftovers --goals test")
    s.json("resolve compiel", "resolve g:a:1 compile", "undo 7", "trash 7", "query 'DELETE FROM files'", "query SELEKT")


def work_that_cannot_be_done(s):
    s.json(
        "status --repo nowhere", "evict g --repo nowhere --yes", "diagnose missing.log", "resolve", "status -s none.xml"
    )
    s.write("pom.xml", "<project>")
    s.json("resolve", "explain g:a:1")
    s.doctor.settings("<mirrors>")
    s.json("status")
