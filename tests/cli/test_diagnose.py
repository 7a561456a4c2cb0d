"""The verdicts of `diagnose`, on repositories laid out by hand. tests/maven has them with real Maven."""

import fcntl
import os
import pty
import subprocess
import termios

import pytest
from staging import Stage
from support import DAY, repositories, write

WIDGET = "org.acme:widget:1.4"
JAR = "org.acme:widget:jar:1.4"
URL = "https://corp.example/maven"
CACHED = (
    f"[ERROR] {JAR} was not found in {URL} during a previous attempt. This failure was cached in the local repository "
    "and resolution is not reattempted until the update interval of corp has elapsed or updates are forced\n"
)
TIMEOUT = f"Could not transfer artifact {JAR} from/to corp ({URL}): connect timed out"


@pytest.fixture
def log(doctor):
    return lambda text: write(doctor.folder / "build.log", text)


def causes(doctor, *arguments, code=1):
    return [each["cause"] for each in doctor.json("diagnose", *arguments, code=code)["problems"]]


def timed_out(repo):
    key = URL.replace(":", "\\:") + "/"
    text = f"{key}.error={TIMEOUT}\n@default-corp-{key}.lastUpdated=99999999999999\n"
    return write(repo.folder(WIDGET) / "widget-1.4.jar.lastUpdated", text)


def test_a_repeated_failure_is_one_problem_with_its_evidence_and_fix(doctor, repo, log):
    doctor.settings(repositories("corp"))
    repo.not_found(WIDGET, URL, extension="pom")
    repo.not_found(WIDGET, URL)
    before = repo.state()

    shown = doctor("diagnose", log(f"[WARNING] The POM for {JAR} is missing\n" + CACHED * 3), code=1).stdout

    assert shown.startswith(f"not-found-cached {JAR}\n")
    assert "widget-1.4.jar.lastUpdated, line 1" in shown and f"m2doctor forget {WIDGET}\n" in shown
    assert shown.endswith("1 problem. To fix it, add --fix\n")
    assert repo.state() == before


def test_the_disk_is_trusted_more_than_the_log(doctor, repo, log):
    doctor.settings(repositories("corp"))
    repo.not_found(WIDGET, URL, age=2 * DAY)
    assert causes(doctor, log(CACHED), code=0) == ["gone"]


def test_a_corrupt_file_comes_before_what_it_may_have_caused(doctor, repo, log):
    repo.not_found(WIDGET, URL)
    pom = write(repo.download("org.acme:root:7") / "root-7.pom", "<html></html>")
    assert causes(doctor, log(f"{CACHED}[ERROR] some plugin's own words about {pom}.\n")) == [
        "web-page",
        "not-found-cached",
    ]


def test_all_fixes_are_one_change_that_can_be_undone(doctor, repo, log):
    failure = repo.not_found(WIDGET, URL)
    jar = write(repo.download("org.acme:lib:2") / "lib-2.jar", "")
    other = repo.not_found("org.acme:other:1", URL)
    before = repo.state()

    doctor("diagnose", log(f"{CACHED}[ERROR] error reading {jar}; zip file is empty\n"), "--fix", "--yes")
    assert (failure.exists(), jar.exists(), other.exists()) == (False, False, True)

    doctor("undo", "--yes")
    assert repo.state() == before


@pytest.mark.parametrize(
    "eclipse",
    [
        f"Could not calculate build plan: {TIMEOUT}",
        f"Multiple annotations found at this line:\n\t- {TIMEOUT}",
        f"!ENTRY org.eclipse.m2e.core 4 0\n!MESSAGE {TIMEOUT}",
        f"{TIMEOUT}\tpom.xml\t/shop\tline 1\tMaven Dependency Problem",
    ],
    ids=["build plan", "editor", "error log", "problems view"],
)
def test_a_transfer_error_is_forgotten_only_for_an_ide(doctor, repo, log, eclipse):
    failure = timed_out(repo)
    assert causes(doctor, log(f"[ERROR] {TIMEOUT}\n"), "--fix", "--yes") == ["network"]
    assert failure.exists()

    assert causes(doctor, log(eclipse), "--fix", "--yes", code=0) == ["transfer-error-cached"]
    assert not failure.exists()


def test_a_last_updated_file_tells_what_the_log_leaves_out(doctor, repo, log):
    doctor.settings(repositories("corp"))
    timed_out(repo)
    assert causes(doctor, log(f"Unresolved dependency: '{JAR}'")) == ["network"]


def test_a_url_with_a_masked_secret_is_found_in_the_last_updated_file(doctor, repo, log):
    repo.not_found(WIDGET, URL)
    [problem] = doctor.json("diagnose", log(CACHED.replace("corp.example", "***.example")), code=1)["problems"]
    assert (problem["cause"], problem["fixable"]) == ("not-found-cached", True)


def test_another_machines_log_changes_nothing_here(doctor, repo, log):
    failure = repo.not_found(WIDGET, URL)
    file = log("[INFO] Installing a.jar to /home/runner/.m2/repository/g/a/1/a-1.jar\n" + CACHED)

    report = doctor.json("diagnose", file, "--fix", "--yes", code=1)

    assert report["other_repository"] == "/home/runner/.m2/repository"
    assert [(each["cause"], each["log_only"]) for each in report["problems"]] == [("not-found-cached", True)]
    assert doctor("diagnose", file, code=1).stdout.startswith("Based only on the log")
    assert failure.exists()


@pytest.mark.parametrize("text", [CACHED, TIMEOUT, "Malformed \\uxxxx encoding."], ids=["cached", "transfer", "escape"])
def test_a_failure_with_no_trace_here_is_marked(doctor, log, text):
    assert "only the log shows this" in doctor("diagnose", log(text), code=1).stdout


def test_problems_that_read_alike_are_shown_once(doctor, log):
    file = log("\n".join(TIMEOUT.replace("widget", name) for name in "abc"))
    shown = doctor("diagnose", file, code=1).stdout
    assert shown.count("could not be reached") == 1 and "Same cause: org.acme:b:jar:1.4 and org.acme:c:jar:1.4" in shown
    assert doctor("diagnose", file, "--all", code=1).stdout.count("could not be reached") == 3


def test_a_log_with_no_such_problem_says_so(doctor, log):
    shown = doctor("diagnose", log("[ERROR] COMPILATION ERROR\n[INFO] BUILD FAILURE\n")).stdout
    assert shown == "The log shows no problem with a repository, local or remote.\n"


def test_text_that_is_not_from_maven_gets_a_hint(doctor, log):
    assert "local or remote. It does not look like a Maven log." in doctor("diagnose", log("hello\n")).stdout


@pytest.mark.parametrize(
    ("error", "cause", "name"),
    [
        ("java.util.zip.ZipException: invalid LOC header (bad signature)", "corrupt-archive", "widget-1.4.jar"),
        ('ZipException opening "widget-1.4.jar": zip END header not found', "corrupt-archive", "widget-1.4.jar"),
        (
            "java.lang.IllegalArgumentException: Malformed \\uxxxx encoding.",
            "unreadable-tracking-file",
            "_remote.repositories",
        ),
        ("Internal error: java.lang.ArrayIndexOutOfBoundsException: 9382", "invalid-xml", "widget-1.4.pom"),
    ],
)
def test_an_error_that_names_no_file_has_it_found(doctor, repo, log, error, cause, name):
    folder = repo.download(WIDGET)
    write(folder / "widget-1.4.pom", "<project></project><project></project>")
    write(folder / "_remote.repositories", "widget-1.4.jar>central=\nwidget-1.4.pom>central=\n\\u00")
    write(folder / "resolver-status.properties", "file\\:C\\:\\\\users\\\\lib/.lastUpdated=1\n")

    problems = doctor.json("diagnose", log(f"[ERROR] {error}\n"), code=1)["problems"]

    assert [(each["cause"], each["path"]) for each in problems] == [(cause, str(folder / name))]


def test_a_corrupt_file_that_cannot_be_downloaded_again_is_kept(doctor, repo, log):
    jar = repo.install(WIDGET) / "widget-1.4.jar"
    shown = doctor("diagnose", log(f"[ERROR] error reading {jar}; zip END header not found"), "--fix", "--yes", code=1)
    assert "mvn install" in shown.stdout and jar.exists()


def test_a_sibling_module_is_not_taken_for_a_typo(doctor, repo, log):
    repo.download("org.acme:widget2:1.4")
    repo.download("org.acme:widget-api:1.4")
    repo.not_found(WIDGET, URL)
    assert causes(doctor, log(CACHED)) == ["not-found-cached"]


def test_passwords_and_control_characters_do_not_reach_the_output(doctor, log):
    url = "https://jo:s3cret@corp.example/maven"
    line = (
        f"[ERROR] Could not transfer artifact {JAR} from/to co\x07rp ({url}): Access denied to: {url} \x1b]0;title\x07"
    )
    for flags in ([], ["--json"]):
        shown = doctor("diagnose", log(line), *flags, code=1).stdout
        assert "forbidden" in shown and not any(each in shown for each in ("s3cret", "\x1b", "\x07"))


def test_with_the_log_on_a_pipe_it_asks_on_the_terminal(doctor, repo):
    failure = repo.not_found(WIDGET, URL)
    ours, theirs = pty.openpty()

    def take_terminal():
        os.setsid()
        fcntl.ioctl(1, termios.TIOCSCTTY, 0)

    process = doctor.start(
        "diagnose", "--fix", stdin=subprocess.PIPE, stdout=theirs, stderr=theirs, preexec_fn=take_terminal
    )
    os.write(ours, b"y\n")
    process.communicate(CACHED, timeout=60)

    assert process.returncode == 0 and b"Apply this?" in os.read(ours, 65536)
    assert not failure.exists()
    os.close(ours)
    os.close(theirs)


def test_with_nobody_to_ask_nothing_is_changed(doctor, repo, log):
    failure = repo.not_found(WIDGET, URL)
    doctor("diagnose", log(CACHED), "--fix", code=2)
    doctor("diagnose", log(CACHED), "--fix", "--dry-run", code=1)
    assert failure.exists()


def test_wrong_usage(doctor, log):
    assert "add `--fix`" in doctor("diagnose", log(CACHED), "--yes", code=2).stderr
    assert "missing.log" in doctor("diagnose", "missing.log", code=3).stderr
    shown, code = doctor.on_terminal("diagnose")
    assert code == 2 and "needs a log" in shown


def test_a_groups_folder_is_not_listed_again_for_each_failure(doctor, repo, log):
    names = [f"widget{number}" for number in range(60)]
    for name in names:
        repo.not_found(f"org.acme:{name}:1.4", URL)
    failures = log("".join(CACHED.replace("widget", name) for name in names))

    assert Stage(doctor, repo).reads(["diagnose", failures, "--fix"]).count("acme") in (
        1,
        2,
    )  # It diagnoses again after the fix.
