"""m2doctor finds the Maven version and Central's URL in real distributions, without running them."""

import hashlib
import os
import subprocess

import pytest
from support import write
from versions import POM

import maven


def explain(doctor, *flags):
    return doctor.json("explain", "org.acme:widget:1.0", *flags)


def run_maven(doctor, release, *arguments):
    environment = doctor.env | {"PATH": os.environ["PATH"], "MAVEN_OPTS": f"{maven.JVM} {doctor.env['MAVEN_OPTS']}"}
    command = [maven.home(release) / "bin/mvn", "-B", *arguments]
    return subprocess.run(command, cwd=doctor.project, env=environment, capture_output=True, text=True)


def wrapper(doctor, version):
    url = f"https\\://mirror.example/apache-maven/{version}/apache-maven-{version}-bin.zip"
    write(doctor.project / ".mvn/wrapper/maven-wrapper.properties", f"distributionUrl={url}\r\n")


@pytest.mark.parametrize("release", maven.RELEASES)
def test_centrals_address_is_the_one_that_maven_names_when_offline(doctor, release):
    write(doctor.project / "pom.xml", POM)
    log = run_maven(doctor, release, "-o", "org.acme:widget:1.0:goal").stdout

    answer = explain(doctor, "--maven", maven.home(release), "--plugin")

    central = answer["requests"][0]["url"].removesuffix("/org/acme/widget/1.0/widget-1.0.jar")
    assert f"Cannot access central ({central}) in offline mode" in log
    assert answer["maven"]["version"] == release


def test_the_wrapper_beats_maven_home_which_beats_the_path(doctor):
    (doctor.folder / "bin").mkdir()
    (doctor.folder / "bin/mvn").symlink_to(maven.home("3.6.3") / "bin/mvn")
    doctor.env["PATH"] = str(doctor.folder / "bin")
    assert explain(doctor)["maven"] == {"version": "3.6.3", "rules": "3.6.3", "source": "mvn on PATH"}

    doctor.env["MAVEN_HOME"] = str(maven.home("3.8.9"))
    assert explain(doctor)["maven"] == {"version": "3.8.9", "rules": "3.8.9", "source": "MAVEN_HOME"}

    wrapper(doctor, "3.10.0")
    answer = explain(doctor)
    assert (answer["maven"]["version"], answer["maven"]["rules"]) == ("3.10.0", "3.10.2")
    assert answer["requests"][0]["url"].startswith("https://")


def test_a_wrappers_download_is_the_last_resort(doctor):
    download = doctor.home / ".m2/wrapper/dists/apache-maven-3.8.9" / hashlib.md5(b"url").hexdigest()
    download.mkdir(parents=True)
    (download / "lib").symlink_to(maven.home("3.8.9") / "lib")

    assert explain(doctor)["maven"] == {"version": "3.8.9", "rules": "3.8.9", "source": str(download)}


@pytest.mark.parametrize("release", maven.RELEASES)
def test_dot_dot_after_a_link_leads_to_the_settings_and_repository_that_maven_uses(doctor, release):
    (doctor.project / "real/sub").mkdir(parents=True)
    (doctor.project / "link").symlink_to("real/sub")
    nowhere = f"<mirror><id>none</id><url>file://{doctor.folder}/none</url><mirrorOf>*</mirrorOf></mirror>"
    for file, name in (("settings.xml", "one"), ("real/settings.xml", "two")):
        body = f"<localRepository>{doctor.project}/link/../{name}</localRepository><mirrors>{nowhere}</mirrors>"
        doctor.settings(body, doctor.project / file)
    flags = ["-s", "link/../settings.xml"]

    run_maven(doctor, release, *flags, "g:a:1:goal")

    [used] = doctor.project.rglob("g/a/1")
    assert doctor.json("status", "--maven", maven.home(release), *flags)["repository"] == str(used.parents[2])


@pytest.mark.alone
@pytest.mark.parametrize("release", ["3.8.9", "3.9.16"])
def test_a_space_after_a_flag_in_maven_config_is_refused_where_maven_refuses_it(doctor, release):
    write(doctor.project / "pom.xml", POM)
    write(doctor.project / ".mvn/maven.config", "-o \n")

    is_refused = run_maven(doctor, release, "validate").returncode != 0

    assert is_refused == (release == "3.9.16")
    doctor("status", "--maven", maven.home(release), code=3 if is_refused else 0)
