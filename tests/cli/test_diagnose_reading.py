"""Every wording is read, however the log was treated on its way here.

The files in logs/ are real Maven's, saved by tests/maven/test_diagnose_with_maven.py. DIAGNOSE_SEEDS=500 tries more.
"""

import json
import os
import subprocess
from pathlib import Path

import pytest
from decorations import decorate
from support import write

LOGS = sorted((Path(__file__).parent / "logs").glob("*.log"))
SEEDS = int(os.environ.get("DIAGNOSE_SEEDS", "20"))

JAR = "org.acme:widget:jar:1.4"
POM = "org.acme:widget:pom:1.4"
URL = "https://corp.example/maven"
FILE = "/home/ci/.m2/repository/org/acme/widget/1.4/widget-1.4.jar"
WINDOWS_FILE = r"C:\Users\Jo Doe\.m2\repository\org\acme\widget\1.4\widget-1.4.pom"
UNTIL = "reattempted until the update interval of corp has elapsed or updates are forced"
OLD_CACHED = f"was cached in the local repository, resolution will not be {UNTIL}"
CACHED = f"during a previous attempt. This failure was cached in the local repository and resolution is not {UNTIL}"
TRANSFER = f"Could not transfer artifact {JAR} from/to corp ({URL}): "
FAILED = "Failed to execute goal on project shop: Could not resolve dependencies for project com.shop:shop:jar:1: "

CAUSES_OF_TRANSFERS = {
    "https-required": [f"Failed to transfer file: {URL}/a.jar. Return code is: 501 , ReasonPhrase:HTTPS Required."],
    "server-error": [f"Failed to transfer file {URL}/a.jar with status code 400"],
    "missing-credentials": [
        f"Transfer failed for {URL}/a.jar 401 Unauthorized",
        f"authentication failed for {URL}/a.jar, status: 401 Unauthorized",
        "Not authorized",
        "HTTP Status: 401",
    ],
    "forbidden": [f"Access denied to: {URL}/a.jar", "status code: 403, reason phrase:  (403)"],
    "unknown-host": ["corp.example", "corp.example: Nom ou service inconnu", "Unknown host corp.example"],
    "network": [
        "Connect to corp.example:443 [corp.example/192.0.2.1] failed: Connection timed out",
        f"Connection to {URL} refused",
        "No response received after 60000",
        f"null to {URL}",
        "GET request of: org/acme/a.jar from corp failed",
        "Permission denied: getsockopt",
        "The operation was cancelled.",
    ],
    "tls": [
        "PKIX path building failed",
        "peer not authenticated",
        "Received fatal alert: protocol_version",
        "Remote host closed connection during handshake",
        "RSA premaster secret error",
    ],
    "blocked-mirror": ["Blocked mirror for repositories: [old (http://old.example, default, releases+snapshots)]"],
    "unsupported-layout": [
        f"No connector available to access repository corp ({URL}) of type legacy using the available factories",
        f"Cannot access {URL} with type p2 using the available connector factories: Basic",
    ],
    "local-disk": ["/data/a.jar.part.lock (No such file or directory)"],
    "transfer-error": [f"transfer failed for {URL}/a.jar"],
}
WORDINGS = [
    *((TRANSFER + text, [(cause, JAR)]) for cause, texts in CAUSES_OF_TRANSFERS.items() for text in texts),
    (f"{FAILED}Failure to find {JAR} in {URL} {OLD_CACHED} -> [Help 1]", [("not-found-cached", JAR)]),
    (f"{FAILED}{JAR} was not found in {URL} {CACHED}", [("not-found-cached", JAR)]),
    (f"org.acme:widget/maven-metadata.xml was not found in {URL} {CACHED}", [("not-found-cached", "org.acme:widget")]),
    (f"Could not find artifact {JAR} in Company repo ({URL}), try downloading from {URL}", [("not-found", JAR)]),
    (
        "Could not find artifact org.acme:plugin:jar:linux:1.0-Final",
        [("not-found", "org.acme:plugin:jar:linux:1.0-Final")],
    ),
    (f"Could not find artifact {JAR} at specified path /jdk/lib/tools.jar", [("system-path", JAR)]),
    (
        f"Failure to transfer {JAR} from {URL} {OLD_CACHED}. Original error: {TRANSFER}connect timed out",
        [("network", JAR)],
    ),
    (
        f"{JAR} failed to transfer from {URL} {CACHED}. Original error: {TRANSFER}status code: 429",
        [("rate-limited", JAR)],
    ),
    (
        f"Could not transfer metadata org.acme:widget:2-SNAPSHOT/maven-metadata.xml from/to corp ({URL}): PKIX path",
        [("tls", "org.acme:widget:2-SNAPSHOT")],
    ),
    (
        f"The following artifacts could not be resolved: {JAR} (absent), g.h:b:zip:dist:2 (present, but unavailable): "
        f"{JAR} was not found in {URL} {CACHED}",
        [("not-found-cached", JAR), ("not-found-cached", "g.h:b:zip:dist:2")],
    ),
    (
        f"Cannot access corp ({URL}) in offline mode and the artifact {JAR} has not been downloaded from it before.",
        [("offline", JAR)],
    ),
    (f"The repository system is offline but the artifact {JAR} is not available in the local", [("offline", JAR)]),
    (f"Non-resolvable import POM: Could not find artifact {POM} in corp ({URL}) @ line 9", [("not-found", POM)]),
    (f"The POM for {JAR} is missing, no dependency information available", [("unresolved", POM)]),
    (f"The POM for {JAR} is invalid, transitive dependencies (if any) will not be available", [("invalid-pom", POM)]),
    (
        f"Failed to collect dependencies at g:a:jar:1 -> {JAR}: Failed to read artifact descriptor for {JAR}",
        [("unresolved", POM)],
    ),
    (
        "Plugin org.acme:widget:1.4 or one of its dependencies could not be resolved: Failed to read artifact "
        f"descriptor for {JAR}: Could not find artifact org.acme:root:pom:7 in corp ({URL})",
        [("not-found", "org.acme:root:pom:7")],
    ),
    ("No versions available for g.h:a:jar:[1.0, 2) within specified range", [("no-version", "g.h:a:jar:[1.0,2)")]),
    ("Failed to resolve version for g.h:a:jar:RELEASE: Could not find metadata", [("no-version", "g.h:a:jar:RELEASE")]),
    ("No versions matched the requested parent version range '[1,2)'", [("no-version", None)]),
    (
        "No plugin found for prefix 'sprng' in the current project and in the plugin groups [org.apache.maven.plugins,"
        f" org.codehaus.mojo] available from the repositories [local (/home/ci/.m2/repository), corp ({URL})]",
        [("no-plugin-prefix", "sprng")],
    ),
    (
        f"Error resolving version for plugin 'g.h:a' from the repositories [local (/ci/repository), corp ({URL})]",
        [("no-version", "g.h:a")],
    ),
    (
        f"Non-parseable POM {WINDOWS_FILE}: Expected root element 'project' but found 'html'",
        [("damaged-file", WINDOWS_FILE)],
    ),
    (f"Non-readable POM {FILE}: input contained no data", [("damaged-file", FILE)]),
    (
        f"Failed to install metadata g:a/maven-metadata.xml: Could not parse metadata {FILE}: in epilog",
        [("damaged-file", FILE)],
    ),
    (f"java: error reading {FILE}; zip END header not found", [("damaged-file", FILE)]),
    (f"Archive for required library: '{FILE}' in project 'shop' cannot be read", [("damaged-file", FILE)]),
    (f"Failed to write tracking file '{FILE}'", [("not-writable", FILE)]),
    (f"java.nio.file.AccessDeniedException: {FILE}.123.tmp -> {FILE}", [("move-refused", FILE)]),
    (f"Failed to create parent directories for tracking file {FILE}", [("unsafe-repository-id", FILE)]),
    (f"bundleLocation not found: {FILE}", [("tycho-index", FILE)]),
    (f"Checksum validation failed, expected <!DOCTYPE but is 0a1b from corp for {FILE}", [("bad-download", None)]),
    (f"Missing:\n----------\n1) {JAR}\n\n  Try downloading the file manually from the project", [("unresolved", JAR)]),
    (
        f"Missing:\n[ERROR] ----------\n[ERROR] 1) {JAR}\n[ERROR] \n[ERROR]   Try downloading the file manually\n"
        "[ERROR]   Path to dependency:\n[ERROR]   \t1) com.shop:shop:jar:1",
        [("unresolved", JAR)],
    ),
    (
        f"Could not find widget-1.4.jar (org.acme:widget:1.4).\nSearched in:\n  file:{FILE}",
        [("gradle-maven-local", JAR)],
    ),
    ("Cannot resolve plugin org.acme:widget:<unknown>", [("version-missing", "org.acme:widget:jar:<unknown>")]),
    (f"Unresolved dependency: '{JAR}'", [("unresolved", JAR)]),
    (f"Cannot read lifecycle mapping metadata for artifact {JAR}:runtime Cause: truncated", [("unresolved", JAR)]),
    ("Could not acquire write lock for 'artifact:org.acme:widget:1.4'", [("lock-timeout", None)]),
    ("java.lang.IllegalStateException: Could not acquire lock(s)", [("lock-timeout", None)]),
    (f"Prefix org/acme/widget NOT allowed from corp ({URL}, default, releases)", [("filtered", None)]),
    (
        f"The following artifacts could not be resolved: {JAR} (absent): G:org.acme NOT allowed from corp",
        [("filtered", JAR)],
    ),
    (f"Could not find artifact com.***:widget:jar:1.4 in corp ({URL})", [("not-found", "com.***:widget:jar:1.4")]),
    (f"Failure to find {JAR} in https://corp.exam", [("not-found-cached", JAR)]),
]
PREAMBLE = "[INFO] Scanning for projects...\n[INFO] " + "-" * 72 + "\n"


def diagnosis(doctor, content):
    process = doctor.start("--json", "diagnose", write(doctor.folder / "log", content))
    problems = json_of(process)["problems"]
    ours = str(doctor.home)
    subjects = (each.get("coordinate") or each["path"] for each in problems)
    return [
        (each["cause"], None if name.startswith(ours) else name) for each, name in zip(problems, subjects, strict=True)
    ]


def json_of(process):
    out, err = process.communicate(timeout=60)
    assert process.returncode in (0, 1), err
    return json.loads(out)


def assert_decorations_change_nothing(doctor, text, seeds):
    plain = diagnosis(doctor, text)
    assert plain != []
    for seed in seeds:
        decorated, names = decorate(text, seed)
        assert diagnosis(doctor, decorated) == plain, f"seed {seed}: {names}"


@pytest.mark.parametrize(("line", "expected"), WORDINGS, ids=lambda each: each[0][0] if isinstance(each, list) else "")
def test_each_wording_is_read_plain_and_decorated(doctor, line, expected):
    text = f"{PREAMBLE}[ERROR] {line}\n[ERROR] \n"
    assert diagnosis(doctor, text) == expected
    assert_decorations_change_nothing(doctor, text, [f"{line}{n}" for n in range(SEEDS // 5)])


@pytest.mark.parametrize("log", LOGS, ids=lambda log: log.stem)
def test_decorations_do_not_change_the_diagnosis_of_a_real_log(doctor, log):
    assert_decorations_change_nothing(doctor, log.read_text(), [f"{log.stem}{n}" for n in range(SEEDS)])


def test_what_is_normal_in_a_build_that_passes_is_no_problem(doctor, repo):
    log = (
        f"[DEBUG] Could not find metadata org.acme:widget/maven-metadata.xml in local ({repo.root})\n"
        f"[DEBUG] Could not find artifact {JAR} in corp ({URL})\n"
        f"org.eclipse.aether.transfer.ArtifactNotFoundException: Could not find artifact {JAR} in corp ({URL})\n"
        f"[INFO] Artifact {JAR} is present in the local repository, but cached from a remote repository ID that is "
        f"unavailable in current build context, verifying that is downloadable from [corp ({URL}, default, releases)]\n"
        "java.lang.ArrayIndexOutOfBoundsException: a test expects this\n[INFO] BUILD SUCCESS\n"
    )
    assert diagnosis(doctor, log) == []


@pytest.mark.parametrize("end", ["\n", ""], ids=["lines", "one-line"])
def test_a_long_log_is_streamed(doctor, end):
    doctor.env["ASAN_OPTIONS"] = "quarantine_size_mb=0"  # Or AddressSanitizer would hold on to what is freed.

    def peak_memory(megabytes):
        process = doctor.start("--json", "diagnose", stdin=subprocess.PIPE)
        noise = f"Running com.shop.CartTest with a good deal of output{end}" * 20_000
        for _ in range(megabytes):
            process.stdin.write(noise)
        process.stdin.flush()
        status = Path(f"/proc/{process.pid}/status").read_text()
        process.stdin.write(f"[ERROR] Could not find artifact {JAR} in corp ({URL})\n")
        assert [each["coordinate"] for each in json_of(process)["problems"]] == [JAR]
        return int(status.split("VmHWM:")[1].split()[0])

    assert peak_memory(12) - peak_memory(2) < 3000, "kilobytes"
