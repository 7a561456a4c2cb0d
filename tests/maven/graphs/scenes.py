"""Hand-written builds on loopback, for what the random graphs lack: modules, and the ways to name a plugin."""

import re
import shutil

import spellings

import maven
from graphs import conditions
from graphs.rig import Rig, dependency, element, fields, lay_out, pom, write
from graphs.samples import build, named, plugin
from graphs.seeds import differences, predict_requests, requests_in
from graphs.world import PLUGIN, World, metadata, plugin_jar

GOAL = f"{PLUGIN}:list"


def single(*body: str) -> dict[str, str]:
    return {"pom.xml": pom("test:project:1", *body)}


def modules() -> dict[str, str]:
    """Modules that depend on each other's POMs, so nothing has to be compiled. The remote repository also has `b`."""

    def module(name: str, *needs: str) -> dict[str, str]:
        dependencies = "".join(dependency(f"test:{each}:1", type="pom") for each in needs) + dependency("lib:x:1")
        return {f"{name}/pom.xml": pom(f"test:{name}:1", fields(parent=named("test:top:1"), dependencies=dependencies))}

    listed = element("modules", *(fields(module=name) for name in "dcba"))
    top = {"pom.xml": pom("test:top:1", fields(packaging="pom"), listed)}
    return top | module("a") | module("b", "a") | module("c", "b") | module("d")


def system(path: str) -> dict[str, str]:
    return single(fields(dependencies=dependency("lib:own:1", scope="system", systemPath=path)))


def needing(coordinate: str) -> dict[str, str]:
    return single(fields(dependencies=dependency(coordinate)))


def managed(*plugins: str) -> str:
    return element("build", element("pluginManagement", element("plugins", *plugins)))


CORE_EXTENSION = {".mvn/extensions.xml": element("extensions", fields(extension=named("lib:x:1")))}
UNBUILT = modules() | {"d/pom.xml": pom("test:d:1", fields(dependencies=dependency("test:a:1")))}
CLASH = fields(dependencies=dependency("lib:x:[2]") + dependency("lib:y:1"))
SCENES = {
    "modules": (modules(), GOAL),
    "also-make": (modules(), f"-pl c -am {GOAL}"),
    "dependents": (modules(), f"-pl :b -amd -am {GOAL}"),
    "left-out": (modules(), f"-pl c,d {GOAL}"),
    "refused": (modules(), f"-pl !d {GOAL}"),
    "resumed": (modules(), f"-rf :c {GOAL}"),
    "alone": (modules(), f"-N {GOAL}"),
    "unbuilt": (UNBUILT, GOAL),
    "prefix-in-metadata": (single(), "list:list"),
    "prefix-in-pom": (single(managed(plugin(PLUGIN))), "list:list"),
    "no-version": (single(build(plugin("tools:list-maven-plugin", goals="list"))), "validate"),
    "no-such-goal": (single(), f"{PLUGIN}:other"),
    "extension": (single(build(extensions=fields(extension=named("lib:y:1")))), "validate"),
    "core-extension": (single() | CORE_EXTENSION, "validate"),
    "system": (system("${basedir}/pom.xml"), GOAL),
    "system-missing": (system("${basedir}/gone.jar"), GOAL),
    "ranges-clash": (single(CLASH), GOAL),
    "parent-range": (single(fields(parent=named("lib:parent:[1,2)") + "<relativePath/>")), GOAL),
    "relocated-in-range": (needing("lib:moved:[1,3]"), GOAL),
    "no-pom": (needing("lib:bare:1"), GOAL),
    "spellings": (needing("lib:spellings:1"), GOAL),
    "conditions-in-library": (needing("lib:conditions:1"), f"-Dflag=given {GOAL}"),
}
REMAINING = {"target/resume.properties": r"remainingProjects=test\:c, test\:d, test\:gone"}
ONLY_MAVEN_4 = {
    "conditions": (conditions.project(), f"-Dflag=given {GOAL}"),
    "condition-unsound": ({"pom.xml": conditions.conditional("test:project:1", ["'1' == 1"])}, GOAL),
    "condition-in-settings": (single(conditions.BY_SETTINGS) | {".mvn/settings.xml": conditions.SETTINGS}, GOAL),
    "remaining": (modules() | REMAINING, f"-r {GOAL}"),
    "remaining-and-needed": (modules() | REMAINING, f"-r -am {GOAL}"),
    "nothing-remaining": (modules(), f"-r {GOAL}"),
    "strict": (needing("lib:y:1"), f"-sadp true {GOAL}"),
    "strict-no-pom": (needing("lib:bare:1"), f"-sadp true {GOAL}"),
    "strict-invalid-pom": (needing("lib:unsound0:1"), f"-sadp true {GOAL}"),
}
FAILING = {"unbuilt", "no-such-goal", "system-missing", "ranges-clash", "condition-unsound"}
FAILING |= {"strict-no-pom", "strict-invalid-pom"}


def scenes_for(release: str) -> dict[str, tuple[dict[str, str], str]]:
    return SCENES | ONLY_MAVEN_4 if release.startswith("4") else SCENES


def publish_spellings(world: World) -> None:
    """Publishes a library for each way to save a POM. The request for its dependency shows that Maven read it."""
    for number, save in enumerate(spellings.SPELLINGS.values()):
        needs = fields(description="VALUE", dependencies=dependency(f"read:s{number}:1", type="pom"))
        body = pom(f"saved:s{number}:1", needs).removeprefix("<project>").removesuffix("</project>\n")
        world.files[f"/main/saved/s{number}/1/s{number}-1.pom"] = save(f"<project>\n{body}\n</project>\n")
        world.publish(f"read:s{number}:1", pom(f"read:s{number}:1"))
    needs = (dependency(f"saved:s{number}:1", type="pom") for number in range(len(spellings.SPELLINGS)))
    world.publish("lib:spellings:1", pom("lib:spellings:1", element("dependencies", *needs)))


def publish_relocated(world: World) -> None:
    """The second of three versions is relocated. The requests show which of the other two Maven followed."""
    for version in "13":
        needs = fields(dependencies=dependency(f"lib:below{version}:1"))
        world.publish(f"lib:moved:{version}", pom(f"lib:moved:{version}", needs))
        world.publish(f"lib:below{version}:1", pom(f"lib:below{version}:1"))
    world.publish("lib:moved:2", pom("lib:moved:2", fields(distributionManagement=fields(relocation=named("lib:x:2")))))
    offered = element("versions", *(fields(version=each) for each in "123"))
    world.files["/main/lib/moved/maven-metadata.xml"] = metadata(offered)


def stage(url: str) -> World:
    """Publishes the files for all scenes. The plugin's newest version requires a Maven that does not exist."""
    world = World(0, url)
    world.files = {}
    world.publish(PLUGIN, pom(PLUGIN), code=plugin_jar())
    newer = PLUGIN.replace(":1", ":2")
    world.publish(newer, pom(newer, fields(prerequisites=fields(maven="9"))), code=plugin_jar("2"))
    for coordinate in ("lib:x:1", "lib:x:2", "test:b:1", "org.codehaus.plexus:plexus-utils:1.1"):
        world.publish(coordinate, pom(coordinate))
    world.publish("lib:y:1", pom("lib:y:1", fields(dependencies=dependency("lib:x:[1]"))))
    world.publish("lib:parent:1", pom("lib:parent:1", fields(packaging="pom", dependencies=dependency("lib:y:1"))))
    for coordinate, text in ({"lib:bare:1": ""} | conditions.libraries()).items():
        world.publish(coordinate, text)
    for coordinate in conditions.markers():
        world.publish(coordinate, pom(coordinate))
    publish_spellings(world)
    publish_relocated(world)
    both = element("versions", fields(version="1"), fields(version="2"))
    for folder in ("tools/list-maven-plugin", "lib/x", "lib/parent"):
        world.files[f"/main/{folder}/maven-metadata.xml"] = metadata(fields(release="2"), both)
    prefixes = fields(plugins=fields(plugin=fields(prefix="list", artifactId="list-maven-plugin")))
    world.files["/main/tools/maven-metadata.xml"] = element("metadata", prefixes).encode()
    return world


def play(rig: Rig, remote: maven.Remote, name: str) -> list[str]:
    (files, command), world = scenes_for(rig.release)[name], stage(remote.url)
    remote.files, remote.log, project, arguments = world.files, [], rig.folder / "scene", command.split()
    for stale in (rig.repository, project):
        shutil.rmtree(stale, ignore_errors=True)
    write(rig.settings, world.settings())
    lay_out(project, files)
    passed, log = rig.mvn(project, *arguments, cold=(project / ".mvn").exists())
    write(rig.folder / "maven.log", log)
    lay_out(project, files)  # A successful build removes the file that `-r` reads.
    answer = rig.doctor(project, "resolve", *arguments)
    found = differences("the verdict", ["local" if passed else "fail"], [answer["verdict"]])
    if passed == (name in FAILING):
        found.append(f"the scene is meant to {'fail' if passed else 'pass'}")
    if found or not passed:
        return found
    order = [module["id"].rpartition(":")[0] for module in answer["modules"]]
    found += differences("the order of the modules", re.findall(r"-< (\S+) >-", log), order)
    return found + differences(
        "what is asked for", requests_in(remote), predict_requests(rig, project, remote, arguments)
    )
