"""Hand-written builds for the rules of the effective POM and of the lifecycles. Real Maven decides each result."""

from graphs import stubs
from graphs.rig import dependency, element, fields, pom
from graphs.samples import build, named, plugin
from graphs.scenes import GOAL, managed, single
from graphs.stubs import TOOLS
from graphs.world import World

POM = fields(packaging="pom")


def needs(*coordinates: str, **more: str) -> str:
    return element("dependencies", *(dependency(each, **more) for each in coordinates))


def manages(*coordinates: str, **more: str) -> str:
    return fields(dependencyManagement=needs(*coordinates, **more))


def imports(*coordinates: str) -> str:
    return manages(*coordinates, type="pom", scope="import")


def parent(coordinate: str, path: str = "") -> str:
    return fields(parent=named(coordinate) + f"<relativePath>{path}</relativePath>")


def properties(**values: str) -> str:
    return fields(properties=fields(**values))


def profile(id: str, activation: str, *body: str) -> str:
    return element("profile", fields(id=id, activation=activation), *body)


def profiles(*activations: str) -> str:
    """Profile N adds the library N, so the graph shows which are active."""
    return element("profiles", *(profile(f"p{n}", each, needs(f"lib:l{n}:1")) for n, each in enumerate(activations)))


def when(name: str, value: str = "") -> str:
    return fields(property=fields(name=name, value=value))


def modules(*names: str) -> str:
    return POM + element("modules", *(fields(module=name) for name in names))


def with_parent(inherited: str, *own: str) -> dict[str, str]:
    return single(parent("test:top:1", "top"), *own) | {"top/pom.xml": pom("test:top:1", POM, inherited)}


def with_modules(top: str = "", **bodies: str) -> dict[str, str]:
    files = {f"{name}/pom.xml": pom(f"test:{name}:1", body) for name, body in bodies.items()}
    return files | {"pom.xml": pom("test:top:1", modules(*bodies), top)}


def repository(url: str, kind: str = "repository") -> str:
    return element(kind[:-1] + "ies", element(kind, fields(id="side", url=url)))


def compiler(*processors: str, rule: str = "", outer_rule: str = "") -> str:
    paths = "".join(fields(path=each if "<" in each else named(each)) for each in processors)
    listed = f"<annotationProcessorPaths{rule}>{paths}</annotationProcessorPaths>"
    return build(plugin(":maven-compiler-plugin:3.13.0", f"<configuration{outer_rule}>{listed}</configuration>"))


def compiling(inherited: str, own: str) -> tuple[dict[str, str], str]:
    return with_parent(inherited, own) | {"src/main/java/A.java": ""}, "compile"


DEFAULT = fields(activeByDefault="true")
WIDGETS = build(plugin(f"{TOOLS[0]}:1", fields(extensions="true")))
FIELDS = needs("lib:l0:${project.version}", "lib:l1:${project.parent.version}", "lib:l2:${project.build.finalName}")
CI_FRIENDLY = {
    "pom.xml": pom("test:top:${revision}", modules("b", "a"), properties(revision="1")),
    "a/pom.xml": pom("test:a:${revision}", parent("test:top:${revision}", ".."), POM, needs("lib:l1:${revision}")),
    "b/pom.xml": pom(
        "test:b:${revision}", parent("test:top:${revision}", ".."), needs("test:a:${project.version}", type="pom")
    ),
}

# These run the goal that lists the graph. A pair adds flags to it.
EFFECTIVE_POMS = {
    "project-fields": with_parent(fields(build=fields(finalName="3")), FIELDS),
    "property-precedence": (
        with_parent(
            properties(a="1", b="1", c="1", d="${a}") + needs("lib:l0:${a}", "lib:l1:${b}", "lib:l3:${c}"),
            properties(a="2", c="2") + needs("lib:l5:${d}"),
        ),
        "-Dc=3",
    ),
    "user-property-in-library": (single(needs("own:defined:1", "own:undefined:1")), "-Dv=3"),
    "properties-everywhere": single(
        properties(g="lib", s="runtime", o="true", c="tests"),
        needs("${g}:l0:2", scope="${s}", optional="${o}", classifier="${c}"),
    ),
    "property-cycle": single(properties(a="${b}", b="${a}")),
    "property-undefined": single(needs("lib:l0:${unset}")),
    "ci-friendly": (CI_FRIENDLY, "-Drevision=2"),
    "activation": (
        single(
            profiles(
                *(DEFAULT, when("flag", "on"), when("flag", "!on"), when("!flag"), fields(jdk="!1.8")),
                *(fields(jdk="(,11]"), when("flag") + fields(jdk="1.4"), when("packaging", "jar")),
            )
        ),
        "-Dflag=on",
    ),
    "activation-by-file": with_parent(
        profiles(*(fields(file=fields(exists=each)) for each in ("top", "${basedir}/top", "${project.basedir}/gone")))
    ),
    "activation-by-flag": (
        with_parent(profiles(DEFAULT, "", when("!unset")), profiles("", "", "", DEFAULT)),
        "-Pp1,!p2",
    ),
    "activation-in-library": (single(needs("own:profiles:1")), "-Dflag=on"),
    "profile-overrides": single(
        properties(v="1") + needs("lib:l0:${v}", "lib:l1:1", "lib:l3") + manages("lib:l3:1"),
        fields(profiles=profile("p", DEFAULT, properties(v="2"), needs("lib:l1:3", scope="test"), manages("lib:l3:2"))),
    ),
    "profile-adds-module": with_modules(fields(profiles=profile("p", DEFAULT, modules("b").removeprefix(POM))), a="")
    | {"b/pom.xml": pom("test:b:1", needs("lib:l0:2"))},
    "inherited-dependencies": with_parent(
        needs("lib:l0:1", "lib:l1:1", scope="test") + manages("lib:l3:3", "lib:l5:3", scope="runtime"),
        needs("lib:l1:2", "lib:l2:2", "lib:l5") + manages("lib:l5:2"),
    ),
    "import-order": with_parent(imports("own:bom2:1"), imports("own:bom1:1"), needs("lib:l0", "lib:l1", "lib:l3")),
    "import-of-module": with_modules(a=imports("test:b:1") + needs("lib:l0"), b=POM + manages("lib:l0:2")),
    "import-cycle": single(imports("own:circle:1")),
    "import-missing": single(imports("own:gone:1")),
    "parent-path-mismatch": single(parent("own:parent:1", "top")) | {"top/pom.xml": pom("own:parent:2", POM)},
    "parent-not-pom": single(parent("lib:l0:1")),
    "parent-missing": single(parent("own:gone:1")),
    "parent-cycle": with_parent(parent("test:project:1", ".."), POM),
    "parent-in-own-repository": single(parent("side:parent:1"), repository("{{url}}/side")),
    "repository-interpolated": single(properties(at="side"), repository("{{url}}/${at}"), needs("side:lib:1")),
    "repository-from-field": {
        "pom.xml": pom("test:side:1", repository("{{url}}/${project.artifactId}"), needs("side:lib:1"))
    },
    "repository-overridden": with_parent(repository("{{url}}/unused"), repository("{{url}}/side"), needs("side:lib:1")),
    "repository-for-plugins-only": single(repository("{{url}}/side", "pluginRepository"), needs("side:lib:1")),
    "version-missing": single(needs("lib:l0")),
    "dependency-twice": single(needs("lib:l0:1", "lib:l1:1", "lib:l0:2")),
    "depends-on-itself": single(needs("test:project:1")),
    "model-version-missing": {"pom.xml": element("project", named("test:project:1"))},
    "unknown-element": single("<dependencys/>"),
    "unknown-element-in-module": with_modules(a="<dependencys/>"),
    "odd-libraries": single(
        needs("own:unknown-element:1", "own:twice:1", "own:property-cycle:1", "own:parent-not-pom:1")
    ),
    "library-without-parent": single(needs("own:orphan:1")),
    "module-missing": single(modules("gone")),
    "modules-in-jar": single(modules("a").removeprefix(POM)) | {"a/pom.xml": pom("test:a:1")},
    "module-cycle": with_modules(a=POM + needs("test:b:1", type="pom"), b=POM + needs("test:a:1", type="pom")),
    "module-as-file": single(modules("a/other.xml")) | {"a/other.xml": pom("test:a:1", needs("lib:l0:2"))},
    "custom-type": single(WIDGETS, needs("lib:l0:2", type="widget")),
}

LIFECYCLES = {
    **{
        f"packaging-{packaging}": (single(fields(packaging=packaging), needs("lib:l0:2")), "clean deploy site-deploy")
        for packaging in ("jar", "pom", "war", "ear", "rar", "maven-plugin")
    },
    "packaging-custom": (single(fields(packaging="widget"), WIDGETS, needs("lib:l4:2")), "package"),
    "packaging-unknown": (single(fields(packaging="widget")), "validate"),
    "bound-plugin-managed": (single(managed(plugin(":maven-resources-plugin:9"))), "process-resources"),
    "goal-with-execution": (single(build(plugin(f"{TOOLS[1]}:1", needs("lib:l1:3")))), "t1:plain@other"),
    "goal-needs-network": (single(build(plugin(f"{TOOLS[1]}:1", goals="online"))), "validate"),
    "prefix-unknown": (single(), "nothing:plain"),
    "processors-replaced": compiling(compiler("lib:l0:1", "lib:l1:1"), compiler("lib:l2:2")),
    "processors-appended": compiling(compiler("lib:l0:1"), compiler("lib:l2:2", rule=' combine.children="append"')),
    "processors-cleared": compiling(compiler("lib:l0:1"), compiler(rule=' combine.self="override"')),
    "processors-empty": compiling(compiler("lib:l0:1"), compiler()),
    "processors-merged": compiling(compiler("lib:l0:1"), compiler(fields(version="3"))),
    "configuration-overridden": compiling(compiler("lib:l0:1"), compiler(outer_rule=' combine.self="override"')),
}


def newer(*body: str) -> str:
    return f'<project xmlns="http://maven.apache.org/POM/4.1.0">{"".join(body)}</project>'


ONLY_MAVEN_4 = {
    "inferred": (
        {
            "pom.xml": newer(named("test:top:1"), POM, needs("lib:l1:1")),
            "a/pom.xml": newer("<parent/>", fields(artifactId="a"), needs("test:b")),
            "b/pom.xml": newer("<parent/>", fields(artifactId="b"), needs("lib:l0:2")),
        },
        f"compile {GOAL}",
    ),
    "phase-after": (
        single(
            build(
                plugin(
                    f"{TOOLS[1]}:1",
                    fields(executions=fields(execution=fields(phase="after:compile", goals=fields(goal="plain")))),
                )
            )
        ),
        "compile",
    ),
}


def builds_for(release: str, url: str) -> dict[str, tuple[dict[str, str], str]]:
    """The files and the command line of each build. `url` is the address of the server."""
    builds = {
        name: (each[0], f"{each[1]} {GOAL}") if isinstance(each, tuple) else (each, GOAL)
        for name, each in EFFECTIVE_POMS.items()
    }
    builds |= LIFECYCLES | (ONLY_MAVEN_4 if release.startswith("4") else {})
    return {
        name: ({path: text.replace("{{url}}", url) for path, text in files.items()}, command)
        for name, (files, command) in builds.items()
    }


def stage(url: str) -> World:
    world = stubs.stage(url)
    by_file = (fields(file=fields(exists="/")), fields(file=fields(missing="/nowhere")))
    libraries = {
        "own:defined:1": properties(v="1") + needs("lib:l0:${v}"),
        "own:undefined:1": needs("lib:l1:${v}", optional="true"),
        "own:profiles:1": profiles(DEFAULT, when("flag"), *by_file, when("packaging", "jar"), when("java.version")),
        "own:bom1:1": POM + manages("lib:l0:1", "lib:l1:1"),
        "own:bom2:1": POM + manages("lib:l1:2", "lib:l3:2"),
        "own:circle:1": POM + imports("own:circle:1"),
        "own:parent:1": POM + needs("lib:l0:2"),
        "own:unknown-element:1": "<dependencys/>" + needs("lib:l0:1"),
        "own:twice:1": needs("lib:l1:1", "lib:l1:2"),
        "own:property-cycle:1": properties(a="${a}") + needs("lib:l2:1"),
        "own:parent-not-pom:1": parent("lib:l3:1") + needs("lib:l4:1"),
        "own:orphan:1": parent("own:gone:1") + needs("lib:l0:1"),
    }
    for coordinate, body in libraries.items():
        world.publish(coordinate, pom(coordinate, body))
    world.publish("side:parent:1", pom("side:parent:1", POM, needs("side:lib:1")), "side")
    world.publish("side:lib:1", pom("side:lib:1"), "side")
    return world
