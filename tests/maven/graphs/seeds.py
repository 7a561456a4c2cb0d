"""Runs one seed: real Maven builds a random project from a loopback server, and m2doctor must predict what it does."""

import shutil
from pathlib import Path

import maven
from graphs.rig import Rig, write
from graphs.world import World

GOAL = ["-Dflag", "validate"]


def differences(what: str, theirs: list, ours: list) -> list[str]:
    if theirs == ours:
        return []
    only = [
        *(f"Maven: {each}" for each in theirs if each not in ours),
        *(f"we: {each}" for each in ours if each not in theirs),
    ]
    return [f"{what} differs: {'; '.join(only)}" if only else f"the order differs in {what}"]


def graph_lines(module: dict) -> list[str]:
    """A module of our JSON, in the format that ListMojo writes."""
    return [
        f"project {each['coordinate']} {each['scope']} {each['depth']} {str(each['optional']).lower()}"
        for each in module["dependencies"]
    ]


def classpath_lines(plugin: dict) -> list[str]:
    """A plugin of our JSON, in the format that ListMojo writes."""
    used = [
        each["coordinate"].split(":") for each in plugin["dependencies"] if each["scope"] not in ("test", "provided")
    ]
    return sorted({f"plugin {plugin['id']}", *(f"plugin {parts[0]}:{parts[1]}:{parts[-1]}" for parts in used)})


def read_listing(file: Path) -> dict[str, list[str]]:
    """What ListMojo wrote."""
    lines = file.read_text().splitlines()
    return {
        "graph": [line for line in lines if line.startswith("project")],
        "classpath": sorted({line for line in lines if line.startswith("plugin")}),
    }


def compare_graphs(project: Path, answer: dict) -> list[str]:
    listing, (plugin,) = read_listing(project / "graph.txt"), answer["plugins"]
    return [
        *differences("the graph", listing["graph"], graph_lines(answer["modules"][0])),
        *differences("the classpath", listing["classpath"], classpath_lines(plugin)),
    ]


def requests_in(remote: maven.Remote) -> list[str]:
    return sorted({path for _, path in remote.log if not path.endswith((".sha1", ".md5")) and "/.meta/" not in path})


def copy_lines(source: Path, target: Path, part: str) -> None:
    """Copies only the lines that contain `part`, because several requests write to the same file."""
    if source.exists():
        with target.open("a") as file:
            file.writelines(line for line in source.read_text().splitlines(keepends=True) if part in line)


def deliver(need: dict, filled: Path, repository: Path, remote: maven.Remote) -> list[tuple[str, str]]:
    """Simulates the requests of one need by copying the files that Maven wrote. Returns each one's id and path."""
    asked = []
    for request in need["requests"]:
        path = request["url"].removeprefix(remote.url)
        asked.append((request["repository"], path))
        _, server, *folder, name = path.split("/")
        source, target = filled.joinpath(*folder), repository.joinpath(*folder)
        target.mkdir(parents=True, exist_ok=True)
        if is_metadata := name == "maven-metadata.xml":
            name = f"maven-metadata-{request['repository']}.xml"
            copy_lines(source / "resolver-status.properties", target / "resolver-status.properties", name)
        else:
            copy_lines(source / f"{name}.lastUpdated", target / f"{name}.lastUpdated", f"/{server}/")
        if path in remote.files and (source / name).exists():
            shutil.copy2(source / name, target)
            if not is_metadata:
                copy_lines(
                    source / "_remote.repositories", target / "_remote.repositories", f"{name}>{request['repository']}"
                )
                break
    return asked


def predict_requests(rig: Rig, project: Path, remote: maven.Remote, arguments: list[str]) -> list[str]:
    """Starts with an empty repository, and simulates the requests that m2doctor predicts until there are no more."""
    filled = rig.repository.rename(rig.folder / "filled")
    rig.repository.mkdir()
    asked = set()
    while True:
        needs = [each for each in rig.doctor(project, "resolve", *arguments)["needs"] if each["verdict"] == "remote"]
        # While part of the graph is unknown, only the first need is certain.
        certain = [each for each in needs if each["hides_graph"] or "maven-metadata" in each["requests"][0]["url"]][:1]
        new = {each for need in certain or needs for each in deliver(need, filled, rig.repository, remote)}
        if new <= asked:
            asked |= {("", f"{need['coordinate']} without end") for need in certain or needs}
            break
        asked |= new
    shutil.rmtree(rig.repository)
    filled.rename(rig.repository)
    return sorted({path for _, path in asked})


def take_one_away(rig: Rig, project: Path, world: World, files: list[str]) -> list[str]:
    candidates = [Path(file) for file in files if file.endswith((".jar", ".pom")) and "SNAPSHOT" not in file]
    gone = world.random.choice(candidates)
    gone.unlink()
    passed, _ = rig.mvn(project, "-o", *GOAL)
    answer = rig.doctor(project, "resolve", "-o", *GOAL)
    found = differences(f"without {gone.name}, the verdict", ["local" if passed else "fail"], [answer["verdict"]])
    name = f":{gone.parent.parent.name}:{gone.suffix[1:]}:"
    if not any(name in need["coordinate"] for need in answer["needs"]):
        found.append(f"{gone.name} is not named")
    return found or (compare_graphs(project, answer) if passed else [])


def play(rig: Rig, remote: maven.Remote, seed: int) -> tuple[bool, list[str]]:
    """Returns whether the build passes, and the differences."""
    world = World(seed, remote.url)
    remote.files, remote.log = world.files, []
    for stale in (rig.repository, rig.folder / "filled"):
        shutil.rmtree(stale, ignore_errors=True)
    write(rig.settings, world.settings())
    project = write(rig.folder / "project/pom.xml", world.project).parent
    passed, log = rig.mvn(project, *GOAL)
    write(rig.folder / "maven.log", log)
    answer = rig.doctor(project, "resolve", "--files", *GOAL)
    if not passed:
        # Maven stopped early, so there is no graph, and its list of requests is incomplete.
        return False, differences("the verdict", ["fail"], [answer["verdict"]])
    return True, (
        differences("the verdict", ["local"], [answer["verdict"]])
        or compare_graphs(project, answer)
        or differences("what is asked for", requests_in(remote), predict_requests(rig, project, remote, GOAL))
        or take_one_away(rig, project, world, answer["files"])
    )
