"""Small projects that use real plugins. Each function returns the files of one project."""

from graphs.rig import dependency, element, fields, pom

JAVA = fields(**{"maven.compiler.source": "8", "maven.compiler.target": "8"})
MAIN = "package app; public class App { public static void main(String[] unused) {} }"
JUNIT_4, JUNIT_5 = "org.junit.Test", "org.junit.jupiter.api.Test"


def plugin(coordinate: str, *body: str, goals: str = "") -> str:
    group, artifact, version = [*coordinate.split(":"), ""][:3]
    execution = fields(execution=element("goals", *(fields(goal=goal) for goal in goals.split())))
    head = fields(groupId=group or "org.apache.maven.plugins", artifactId=artifact, version=version)
    return element("plugin", head, fields(executions=execution), *body)


def build(*plugins: str, extensions: str = "") -> str:
    return element("build", fields(extensions=extensions), element("plugins", *plugins))


def named(coordinate: str) -> str:
    return fields(**dict(zip(("groupId", "artifactId", "version"), coordinate.split(":"), strict=False)))


def sources(folder: str, annotation: str = "", test: str = "AppTest") -> dict[str, str]:
    files = {f"{folder}src/main/java/app/App.java": MAIN}
    if annotation:
        files[f"{folder}src/test/java/app/{test}.java"] = (
            f"package app; public class {test} {{ @{annotation} public void works() {{}} }}"
        )
    return files


def plain() -> dict[str, str]:
    """Declares no plugin, so all plugins come from Maven's default bindings."""
    junit = dependency("junit:junit:4.13.2", scope="test")
    return {"pom.xml": pom("test:plain:1", fields(properties=JAVA, dependencies=junit))} | sources("", JUNIT_4)


def boot() -> dict[str, str]:
    starter = "org.springframework.boot:spring-boot-starter"
    dependencies = dependency(f"{starter}-web") + dependency(f"{starter}-test", scope="test")
    parent = fields(parent=named(f"{starter}-parent:3.2.5") + "<relativePath/>")
    plugins = build(plugin("org.springframework.boot:spring-boot-maven-plugin"))
    return {"pom.xml": pom("test:boot:1", parent, fields(dependencies=dependencies), plugins)} | sources("", JUNIT_5)


def shop() -> dict[str, str]:
    """Modules with a BOM of their own, a CI-friendly version, extensions, Failsafe and an annotation processor."""

    def module(name: str, *dependencies: str, packaging: str = "", rest: str = "") -> dict[str, str]:
        head = fields(modelVersion="4.0.0", parent=named("shop:shop:${revision}"), artifactId=name, packaging=packaging)
        return {f"{name}/pom.xml": element("project", head, element("dependencies", *dependencies), rest)}

    own = "${project.version}"
    modules = element("modules", *(fields(module=name) for name in ("web", "core", "api", "bom")))
    imports = dependency("org.junit:junit-bom:5.10.2", type="pom", scope="import")
    imports += dependency("shop:bom:1", type="pom", scope="import")
    processor = fields(annotationProcessorPaths=fields(path=named("com.google.auto.service:auto-service:1.1.1")))
    top = [
        fields(packaging="pom", properties=JAVA + fields(revision="1.0-SNAPSHOT")),
        modules,
        fields(dependencyManagement=fields(dependencies=imports)),
        build(
            plugin(":maven-compiler-plugin:3.13.0", fields(configuration=processor)),
            plugin(":maven-surefire-plugin:3.5.4"),
            plugin(":maven-resources-plugin:3.3.1"),  # For a bundle, Maven 4 would pick one that it cannot run.
            extensions=fields(extension=named("kr.motd.maven:os-maven-plugin:1.7.1")),
        ),
    ]
    managed = fields(dependencies=dependency("org.apache.commons:commons-text:1.10.0"))
    bundle = build(plugin("org.apache.felix:maven-bundle-plugin:5.1.9", fields(extensions="true")))
    web = build(
        plugin(":maven-failsafe-plugin:2.22.2", goals="integration-test verify"),
        plugin(":maven-war-plugin:3.4.0", fields(configuration=fields(failOnMissingWebXml="false"))),
    )
    native = dependency("io.netty:netty-tcnative-boringssl-static:2.0.61.Final", classifier="${os.detected.classifier}")
    return {
        "pom.xml": pom("shop:shop:${revision}", *top),
        "bom/pom.xml": pom("shop:bom:1", fields(packaging="pom", dependencyManagement=managed)),
        **module("api", dependency("org.apache.commons:commons-text"), packaging="bundle", rest=bundle),
        **module(
            "core",
            dependency(f"shop:api:{own}"),
            native,
            dependency("org.junit.jupiter:junit-jupiter-api", scope="test"),
        ),
        **module(
            "web",
            dependency(f"shop:core:{own}"),
            dependency("org.junit.jupiter:junit-jupiter", scope="test"),
            packaging="war",
            rest=web,
        ),
        **sources("api/"),
        **sources("core/", JUNIT_5),
        **sources("web/", JUNIT_5, "AppIT"),
    }


def newer_model() -> dict[str, str]:
    """Maven 4 discovers the modules, and infers their parents and the version of a sibling module."""

    def project(*body: str) -> str:
        return f'<project xmlns="http://maven.apache.org/POM/4.1.0">{"".join(body)}</project>'

    late = fields(execution=fields(phase="after:compile", goals=fields(goal="jar-no-fork")))
    return {
        ".mvn/maven.config": "",
        "pom.xml": project(named("new:new:1"), fields(packaging="pom", properties=JAVA)),
        "a/pom.xml": project("<parent/>", fields(artifactId="a", dependencies=dependency("new:b"))),
        "b/pom.xml": project(
            "<parent/>",
            fields(artifactId="b", dependencies=dependency("org.slf4j:slf4j-simple:2.0.13")),
            build(plugin(":maven-source-plugin:3.3.1", fields(executions=late))),
        ),
        **sources("a/"),
        **sources("b/"),
    }
