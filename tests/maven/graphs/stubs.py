"""Stub plugins on loopback, so that real Maven can run whole lifecycles without Central and the cases stay small."""

import re

from graphs.rig import dependency, element, fields, pom
from graphs.world import PLUGIN, World, compiled_mojo, jar, metadata, plugin_jar

# The goals of Maven's own plugins, each with the scope that it has Maven resolve.
CORE_GOALS = {
    "clean": {"clean": ""},
    "resources": {"resources": "", "testResources": ""},
    "compiler": {"compile": "compile", "testCompile": "test"},
    "surefire": {"test": "test"},
    "jar": {"jar": "runtime"},
    "war": {"war": "compile+runtime"},
    "ejb": {"ejb": "runtime"},
    "rar": {"rar": "test"},
    "ear": {"ear": "test", "generate-application-xml": "test"},
    "plugin": {"descriptor": "compile+runtime", "addPluginArtifactMetadata": ""},
    "install": {"install": ""},
    "deploy": {"deploy": ""},
    "site": {"site": "test", "deploy": ""},
    "antrun": {"run": "test"},
    "assembly": {"single": "test"},
    "dependency": {"list": "test"},
    "release": {"clean": ""},
}
CORE_PATH = re.compile(r"/main/org/apache/maven/plugins/maven-(\w+)-plugin/([^/]+)/[^/]+\.(pom|jar)")

TOOLS = [f"tools:t{number}-maven-plugin" for number in range(4)]
TOOL_GOALS = {
    "plain": fields(phase="validate"),
    "generate": fields(phase="generate-sources", requiresDependencyResolution="compile"),
    "launch": fields(phase="package", requiresDependencyResolution="runtime"),
    "inspect": fields(phase="verify", requiresDependencyCollection="test"),
    "fork": fields(phase="site", executePhase="compile"),
    "chain": fields(executeGoal="launch"),
    "summary": fields(aggregator="true", requiresDependencyResolution="compile"),
    "online": fields(phase="validate", requiresOnline="true"),
}
LIBRARIES = [f"lib:l{number}" for number in range(8)]

PARAMETERS = {
    "project": ("org.apache.maven.project.MavenProject", "${project}"),
    "execution": ("org.apache.maven.plugin.MojoExecution", "${mojoExecution}"),
    "session": ("org.eclipse.aether.RepositorySystemSession", "${repositorySystemSession}"),
    "annotationProcessorPaths": ("org.codehaus.plexus.configuration.PlexusConfiguration", ""),
    "skipMain": ("boolean", ""),
}


def mojo(goal: str, details: str) -> str:
    parameters = (fields(parameter=fields(name=name, type=type)) for name, (type, _) in PARAMETERS.items())
    defaults = (f'<{name} default-value="{value}"/>' for name, (_, value) in PARAMETERS.items() if value)
    system = fields(role="org.eclipse.aether.RepositorySystem") + element("field-name", "system")
    return element(
        "mojo",
        fields(goal=goal, implementation="StubMojo", language="java", instantiationStrategy="per-lookup"),
        details,
        element("parameters", *parameters),
        element("configuration", *defaults, fields(skipMain="${maven.main.skip}")),
        fields(requirements=fields(requirement=system)),
    )


def stub_jar(coordinate: str, prefix: str, goals: dict[str, str], components: str = "") -> bytes:
    group, artifact, version = coordinate.split(":")
    head = fields(groupId=group, artifactId=artifact, version=version, goalPrefix=prefix)
    descriptor = element("plugin", head, element("mojos", *(mojo(*each) for each in goals.items())))
    entries = {"StubMojo.class": compiled_mojo("StubMojo"), "META-INF/maven/plugin.xml": descriptor.encode()}
    return jar(entries | ({"META-INF/plexus/components.xml": components.encode()} if components else {}))


class WithCorePlugins(dict):
    """Served files, plus a stub for any version of Maven's own plugins. Maven's requests show which one it chose."""

    def __contains__(self, path: str) -> bool:
        if (match := CORE_PATH.fullmatch(path)) and match[1] in CORE_GOALS and path not in self.keys():
            name, version, extension = match.groups()
            coordinate = f"org.apache.maven.plugins:maven-{name}-plugin:{version}"
            goals = {goal: fields(requiresDependencyResolution=scope) for goal, scope in CORE_GOALS[name].items()}
            self[path] = pom(coordinate).encode() if extension == "pom" else stub_jar(coordinate, name, goals)
        return super().__contains__(path)


def component(role: str, implementation: str, configuration: str) -> str:
    hint = element("role-hint", "widget")
    return element(
        "component", fields(role=role), hint, fields(implementation=implementation, configuration=configuration)
    )


def widget_components() -> str:
    """Defines the packaging and the dependency type `widget`, whose file is a war."""
    phases = fields(compile=f"{TOOLS[1]}:2:generate", package=f"{TOOLS[2]}:1:plain,{TOOLS[3]}:1:launch")
    lifecycles = fields(lifecycles=fields(lifecycle=fields(id="default", phases=phases)))
    mapping, handler = "org.apache.maven.lifecycle.mapping.", "org.apache.maven.artifact.handler."
    type = fields(type="widget", extension="war", includesDependencies="true")
    return element(
        "component-set",
        element(
            "components",
            component(f"{mapping}LifecycleMapping", f"{mapping}DefaultLifecycleMapping", lifecycles),
            component(f"{handler}ArtifactHandler", f"{handler}DefaultArtifactHandler", type),
        ),
    )


def stage(url: str) -> World:
    """The plugins, and libraries in the versions 1 to 3. Version 2 of an even library depends on the next library."""
    world = World(0, url)
    world.files = WithCorePlugins()
    world.publish(PLUGIN, pom(PLUGIN), code=plugin_jar())
    world.publish("org.codehaus.plexus:plexus-utils:1.1", pom("org.codehaus.plexus:plexus-utils:1.1"))
    for number, name in enumerate(LIBRARIES):
        for version in "123":
            needs = dependency(f"{LIBRARIES[number + 1]}:1") if version == "2" and number % 2 == 0 else ""
            world.publish(f"{name}:{version}", pom(f"{name}:{version}", fields(dependencies=needs)))
    versions = metadata(fields(release="2"), element("versions", fields(version="1"), fields(version="2")))
    for number, name in enumerate(TOOLS):
        for coordinate in (f"{name}:1", f"{name}:2"):
            needs = fields(dependencies=dependency(f"{LIBRARIES[number]}:2") if number % 2 else "")
            code = stub_jar(coordinate, f"t{number}", TOOL_GOALS, widget_components() if number == 0 else "")
            world.publish(coordinate, pom(coordinate, needs), code=code)
        world.files[f"/main/{name.replace(':', '/')}/maven-metadata.xml"] = versions
    prefixes = (fields(plugin=fields(prefix=f"t{n}", artifactId=f"t{n}-maven-plugin")) for n in range(len(TOOLS)))
    world.files["/main/tools/maven-metadata.xml"] = element("metadata", element("plugins", *prefixes)).encode()
    return world
