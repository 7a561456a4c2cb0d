"""Compares `explain --plugin` with real Maven running a plugin's goal."""

import contextlib
import os
import subprocess

import pytest
from support import write
from versions import POM

import maven


@pytest.mark.parametrize("release", maven.RELEASES)
def test_a_plugin_is_asked_of_the_plugin_repositories_and_then_held_back(doctor, release):
    write(doctor.project / "pom.xml", POM)
    plugin = "org.acme:widget-maven-plugin:pom:1.0"
    with contextlib.closing(maven.Remote()) as remote:

        def listed(tag, *ids):
            return "".join(f"<{tag}><id>{id}</id><url>{remote.url}/{tag}/{id}</url></{tag}>" for id in ids)

        def requests_of_maven():
            remote.log.clear()
            command = [maven.home(release) / "bin/mvn", "-B", "org.acme:widget-maven-plugin:1.0:goal"]
            environment = doctor.env | {"PATH": os.environ["PATH"], "TZ": maven.noon_zone()}
            subprocess.run(command, cwd=doctor.project, env=environment, capture_output=True)
            return [remote.url + path for _, path in remote.log if path.endswith(".pom")]

        doctor.env["TZ"] = maven.noon_zone()
        doctor.settings(
            f"<profiles><profile><id>p</id><repositories>{listed('repository', 'corp', 'central')}</repositories>"
            f"<pluginRepositories>{listed('pluginRepository', 'tools', 'central')}</pluginRepositories>"
            "</profile></profiles><activeProfiles><activeProfile>p</activeProfile></activeProfiles>"
        )

        first = doctor.json("explain", "--plugin", "--maven", release, plugin)
        assert [request["url"] for request in first["requests"]] == requests_of_maven() != []

        second = doctor.json("explain", "--plugin", "--maven", release, plugin, code=1)
        assert (second["reason"], requests_of_maven()) == ("not-found-cached", [])
