"""Random multi-module builds: inheritance, profiles, plugin management, executions, lifecycles and module selection."""

import random

from graphs.rig import dependency, element, fields, pom
from graphs.samples import named, plugin
from graphs.stubs import LIBRARIES, TOOLS
from graphs.world import PLUGIN

GOALS = ["plain", "plain", "generate", "launch", "inspect", "fork"]
PHASES = ["", "", "", "initialize", "compile", "test", "package", "install", "clean", "none"]
TASKS = [
    *("validate", "compile", "test-compile", "test", "package", "package", "verify", "clean install", "deploy"),
    *("clean", "compile site", "compile t1:generate", "t2:plain", "package t3:summary", "compile t0:chain"),
]


class Reactor:
    """`files` are the POMs and sources of the project. `arguments` are Maven's command line."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.packagings = {
            name: self.random.choice(["jar", "jar", "jar", "jar", "pom", "war", "maven-plugin", "ejb"])
            for name in "abcd"[: self.random.randint(1, 4)]
        }
        self.files = {"pom.xml": self.top()}
        for name in self.packagings:
            self.files[f"{name}/pom.xml"] = self.module(name)
            if self.chance(0.7):
                self.files[f"{name}/src/main/java/A.java"] = ""
        self.arguments = [*self.flags(), *self.random.choice(TASKS).split()]

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def some(self, choices: list[str], most: int) -> list[str]:
        return self.random.sample(choices, self.random.randint(0, min(most, len(choices))))

    def sometimes(self, odds: float, *choices: str) -> str:
        return self.random.choice(choices) if self.chance(odds) else ""

    def version(self) -> str:
        return self.random.choice(["1", "2", "${shared}"])

    def libraries(self, most: int) -> str:
        return "".join(
            dependency(f"{name}:{self.version()}", scope=self.sometimes(0.4, "test", "runtime", "provided"))
            for name in self.some(LIBRARIES, most)
        )

    def executions(self) -> str:
        return "".join(
            element(
                "execution",
                fields(id=id, phase=self.random.choice(PHASES), inherited=self.sometimes(0.25, "true", "false")),
                element("goals", *(fields(goal=goal) for goal in self.some(GOALS, 2))),
            )
            for id in self.some(["first", "second"], 2)
        )

    def tool(self, name: str) -> str:
        needs = "".join(dependency(f"{each}:{self.version()}") for each in self.some(LIBRARIES[:4], 1))
        details = fields(inherited=self.sometimes(0.2, "false"), executions=self.executions(), dependencies=needs)
        return plugin(f"{name}:{self.version() if self.chance(0.7) else ''}", details)

    def processors(self) -> str:
        rule = self.sometimes(0.5, ' combine.children="append"', ' combine.self="override"')
        paths = [fields(path=named(f"{name}:{self.version()}")) for name in self.random.sample(LIBRARIES, 2)]
        listed = "".join(paths[: self.random.randint(1, 2)])
        return f"<annotationProcessorPaths{rule}>{listed}</annotationProcessorPaths>"

    def compiler(self) -> str:
        execution = fields(execution=fields(id="default-compile", configuration=self.processors()))
        configuration = self.processors() + fields(skipMain=self.sometimes(0.1, "true"))
        return plugin(
            ":maven-compiler-plugin:3.13.0",
            fields(configuration=configuration if self.chance(0.8) else "", executions=self.sometimes(0.2, execution)),
        )

    def plugins(self, *more: str) -> str:
        own = [self.tool(name) for name in self.some(TOOLS, 2)]
        return element("plugins", *own, self.compiler() if self.chance(0.4) else "", *more)

    def declarations(self, *, dependencies: str = "", shared: str = "", listing: str = "") -> str:
        """What a POM and a profile can both hold."""
        return fields(
            properties=fields(shared=shared or self.sometimes(0.3, "1", "2")),
            dependencyManagement=fields(dependencies=self.libraries(2)),
            dependencies=dependencies + self.libraries(2),
            build=fields(pluginManagement=self.plugins() if self.chance(0.5) else "") + self.plugins(listing),
        )

    def profiles(self) -> str:
        activations = ["", fields(activeByDefault="true"), fields(property=fields(name="flag")), fields(jdk="[11,)")]
        activations.append(fields(file=fields(exists="${basedir}/src")))
        return element(
            "profiles",
            *(
                element("profile", fields(id=id, activation=self.random.choice(activations)), self.declarations())
                for id in self.some(["one", "two"], 2 if self.chance(0.5) else 0)
            ),
        )

    def top(self) -> str:
        names = self.random.sample(list(self.packagings), len(self.packagings))
        execution = fields(execution=fields(phase="test-compile", goals=fields(goal="list")))
        listing = self.sometimes(0.7, plugin(PLUGIN, fields(executions=execution)))
        modules = element("modules", *(fields(module=name) for name in names))
        body = self.declarations(shared="1", listing=listing)
        return pom("test:top:1", fields(packaging="pom"), modules, body, self.profiles())

    def module(self, name: str) -> str:
        earlier = [each for each, packaging in self.packagings.items() if each < name and packaging in ("jar", "pom")]
        needs = "".join(
            dependency(f"test:{each}:${{project.version}}", type=self.packagings[each])
            for each in self.some(earlier, 2)
        )
        head = fields(parent=named("test:top:1"), packaging=self.packagings[name])
        return pom(f"test:{name}:1", head, self.declarations(dependencies=needs), self.profiles())

    def flags(self) -> list[str]:
        first, last = min(self.packagings), max(self.packagings)
        selection = self.sometimes(0.5, f"-pl {last} -am", f"-pl :{first} -amd", f"-pl {last}", f"-pl !{last}", "-N")
        others = [self.sometimes(0.3, "-Dflag"), self.sometimes(0.2, "-Dshared=2"), self.sometimes(0.2, "-P!one")]
        return " ".join([selection, *others]).split()
