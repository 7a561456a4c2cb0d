"""Scenarios for `diagnose`: each cause, with and without evidence in the local repository."""

from support import DAY, metadata, write

from contract.contents import URL, checked_just_now, element, intact, transfer_error, use_repositories

TRANSFER = f"Could not transfer artifact g:NAME:jar:1 from/to corp ({URL}): "
CACHED = (
    f"g:NAME:jar:1 was not found in {URL} during a previous attempt. This failure was cached in the local repository "
    "and resolution is not reattempted until the update interval of corp has elapsed or updates are forced"
)
OFFLINE = (
    f"Cannot access corp ({URL}) in offline mode and the artifact g:NAME:jar:1 has not been downloaded from it before."
)
NO_VERSION = "No versions available for g:NAME:jar:[5,) within specified range"


def _diagnose(s, name, line, *flags):
    s.write(f"{name}.log", f"[ERROR] {line.replace('NAME', name)}\n")
    for each in flags or [""]:
        s.json(f"diagnose {name}.log {each}".strip())


def remote_failures(s):
    use_repositories(s, "corp")
    details = {f"status{status}": f"status code: {status}" for status in (401, 403, 407, 429, 500)} | {
        "plain": "status code: 501, reason phrase: HTTPS Required (501)",
        "blocked": "Blocked mirror for repositories: [old (http://old.example, default, releases)]",
        "layout": "No connector available to access repository",
        "disk": "No space left on device",
        "checksum": "Checksum validation failed",
        "certificate": "PKIX path building failed",
        "host": "corp.example: Name or service not known",
        "timeout": "connect timed out",
        "other": "something else",
    }
    for name, detail in details.items():
        _diagnose(s, name, TRANSFER + detail)
    server = element("server", element("id", "corp"), element("username", "user"), element("password", "wrong"))
    use_repositories(s, "corp", more=element("servers", server))
    _diagnose(s, "rejected", TRANSFER + "status code: 401")


def failures_known_only_from_the_log(s):
    use_repositories(s, "corp")
    root = s.repo.root
    for name, line in {
        "missing": f"Could not find artifact g:NAME:jar:1 in corp ({URL})",
        "offline": OFFLINE,
        "range": NO_VERSION,
        "prefix": "No plugin found for prefix 'tool' in the current project and in the plugin groups [tools]",
        "system": "Could not find artifact g:NAME:jar:1 at specified path /nowhere/tools.jar",
        "unknown": "Cannot resolve plugin g:NAME:unknown",
        "unresolved": "Unresolved dependency: 'g:NAME:jar:1'",
        "filter": "Prefix g/NAME/1/NAME-1.jar NOT allowed from corp",
        "gradle": "Could not find NAME-1.jar (g:NAME:1).",
        "lock": "Could not acquire lock(s)",
        "escape": "Malformed \\uxxxx encoding.",
        "home": "Could not create local repository at /nowhere/.m2/repository",
        "id": f"Failed to create parent directories for tracking file {root}/g/a/1/x:y/_remote.repositories",
        "move": f"java.nio.file.AccessDeniedException: {root}/g/a/1/a-1.jar.1.tmp -> {root}/g/a/1/a-1.jar",
        "write": f"Failed to write tracking file {root}/g/a/1/_remote.repositories",
        "tycho": f"bundleLocation not found: {root}/p2/osgi/bundle/a/1/a-1.jar",
        "elsewhere": f"Installing a.jar to /home/runner/.m2/repository/g/a/1/a-1.jar\n[ERROR] {CACHED}",
        "nothing": "COMPILATION ERROR",
    }.items():
        _diagnose(s, name, line)


def failures_with_evidence(s):
    use_repositories(s, "corp")
    s.repo.not_found("g:cached:1", URL)
    _diagnose(s, "cached", CACHED, "", "--fix", "--fix --dry-run", "--fix --yes", "")
    s.repo.not_found("g:expired:1", URL, age=2 * DAY)
    _diagnose(s, "expired", CACHED, "", "--fix --yes")
    transfer_error(s, "g:embedded:1", "corp")
    _diagnose(s, "embedded", f"Could not calculate build plan: {TRANSFER}connect timed out")
    intact(s.repo.download("g:renamed:1", "nexus"))
    _diagnose(s, "renamed", OFFLINE)
    intact(s.repo.download("g:split:1", "corp", prefix="cached"))
    _diagnose(s, "split", OFFLINE)
    intact(s.repo.download("g:widgets:1", "corp"))
    _diagnose(s, "widgeds", CACHED)
    _diagnose(
        s, "widgets", "The POM for g:NAME:jar:1 is invalid, transitive dependencies (if any) will not be available"
    )
    (s.repo.install("g:emptied:1-SNAPSHOT") / "emptied-1-SNAPSHOT.jar").unlink()
    _diagnose(s, "emptied", "Could not find artifact g:NAME:jar:1-SNAPSHOT")
    versions = metadata("g:stale", element("versions", element("version", "1")))
    checked_just_now(s.repo.write("g/stale/maven-metadata-corp.xml", versions).parent, "corp")
    _diagnose(s, "stale", NO_VERSION)
    corrupt = write(s.repo.download("g:corrupt:1", "corp") / "corrupt-1.jar", "")
    _diagnose(s, "corrupt", f"error reading {corrupt}; zip file is empty")
    s.run("diagnose corrupt.log")
    s.run("diagnose expired.log --threads 1C")
