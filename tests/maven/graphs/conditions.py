"""Builds with Maven 4's `<condition>`. Each profile adds its own library, so the requests show which are active."""

from graphs.rig import dependency, element, fields, pom
from graphs.samples import named

SOUND = [
    *("true", "FALSE", "0.5", "2", "'x'", "' '", "${unset}", "${own}", "not(${unset})", "'false'"),
    *("${flag} == 'given'", "${own} == 'child'", "${both} == 'child'", "${inherited} == 'parent'"),
    *("${nested} == 'child-'", "'${own}' == 'child'", "${unset} == ${unknown}", "${unset} != ${unknown}"),
    *("${unset} != 'x'", "${unset} + 'x' == 'nullx'", "${java.home} != ''", "${chosen} == 'yes'", "${env.HOME}"),
    *("${project.artifactId} == 'project'", "${project.packaging} == 'jar'", "${project.version}", "${basedir}"),
    *("contains(${nested}, 'unset')", "exists('/${unset}')"),
    *("1 + 2 * 3 == 7", "(1 + 2) * 3 == 7", "-1 - -3 == 4 / 2", "'a' + 1 == 'a1'", "0.5 + '' == '0.5'", "'10' < '9'"),
    *("2 >= 2", "2 > 2", "1 <= 0", "true || false && false", "(true || false) && false", "true || 'x'"),
    *("length('abc') == 3", "upper('a') + lower(\"B\") == 'Ab'", "substring('abc', 1) == 'bc'"),
    *("substring('abc', '0', 2) == 'ab'", "indexOf('abc', 'z') == -1", "contains('abc' 'bc')", "if(0, 'a', '')"),
    *(r"matches('v1.20', 'v\d+\.[\d_]{2}')", "matches('abc', 'b')", r"matches('a b', '\w\s(b|c).*?')"),
    *("inrange(${java.version}, '[9,)')", "inrange('1.0-rc1', '[1.0,2)')", "exists('/')", "missing('/nowhere')"),
]
ON_FILES = [
    *("exists('pom.xml')", "exists('${project.basedir}/top')", "exists(${project.basedir} + '/gone')"),
    *("exists('*.xml')", "exists('**/*.java')", "exists('*.java')", "exists('sr?')", "exists('src/*/A.{kt,java}')"),
]
UNSOUND = ["word", "1 +", "'a' && true", "'1' == 1", "true == true", "1 / 0", "!true", "length()", "${unset} < 'a'"]
UNSOUND += ["substring('a', 2)", "inrange('1', '1')", "true true", "false && nothing()"]


def profile(id: str, condition: str, body: str = "") -> str:
    activation = fields(condition=condition.replace("&", "&amp;").replace("<", "&lt;"))
    body = body or fields(dependencies=dependency(f"on:{id}:1", type="pom"))
    return element("profile", fields(id=id, activation=activation), body)


def by_property(name: str, id: str) -> str:
    activation = fields(property=fields(name=name))
    return element("profile", fields(id=id, activation=activation, dependencies=dependency(f"on:{id}:1")))


IN_SETTINGS = ["${project.artifactId} == 'project'", "${project.packaging} == 'war'", "exists('pom.xml')", "${own}"]
SETTINGS = fields(
    settings=element(
        "profiles",
        *(profile(f"s{n}", each, fields(properties=fields(**{f"s{n}": "on"}))) for n, each in enumerate(IN_SETTINGS)),
    )
)
BY_SETTINGS = fields(properties=fields(own="set")) + element(
    "profiles", *(by_property(f"s{n}", f"project-{n}") for n in range(len(IN_SETTINGS)))
)


def conditional(coordinate: str, conditions: list[str], *body: str) -> str:
    prefix = coordinate.split(":")[1]
    profiles = [profile(f"{prefix}-{number}", each) for number, each in enumerate(conditions)]
    profiles.append(profile("choose", "true", fields(properties=fields(chosen="yes"))))
    text = pom(coordinate, *body, element("profiles", *profiles)).replace("4.0.0", "4.1.0")
    return text.replace("<project>", '<project xmlns="http://maven.apache.org/POM/4.1.0">')


def family(child: str, parent: str, conditions: list[str]) -> tuple[str, str]:
    own = fields(own="child", both="child", flag="written", nested="${own}-${unset}")
    above = fields(parent=named(parent) + "<relativePath>top</relativePath>", properties=own)
    inherited = fields(packaging="pom", properties=fields(both="parent", inherited="parent"))
    return conditional(child, conditions, above), conditional(parent, conditions, inherited)


def project() -> dict[str, str]:
    child, parent = family("test:project:1", "test:top:1", SOUND + ON_FILES)
    return {"pom.xml": child, "top/pom.xml": parent, "src/main/A.java": ""}


def libraries() -> dict[str, str]:
    """`lib:conditions:1` depends on all the others. Maven 3 reads the same POMs, and ignores the conditions."""
    poms = dict(zip(("lib:child:1", "lib:base:1"), family("lib:child:1", "lib:base:1", SOUND), strict=True))
    poms |= {f"lib:unsound{n}:1": conditional(f"lib:unsound{n}:1", ["true", each]) for n, each in enumerate(UNSOUND)}
    poms["lib:older:1"] = pom("lib:older:1", element("profiles", profile("project-0", "true")))
    needs = [dependency(name) for name in poms if name != "lib:base:1"]
    poms["lib:conditions:1"] = pom("lib:conditions:1", element("dependencies", *needs))
    return poms


def markers() -> list[str]:
    owners = ["project", "top", "child", "base", *(f"unsound{number}" for number in range(len(UNSOUND)))]
    return [f"on:{owner}-{number}:1" for owner in owners for number in range(len(SOUND + ON_FILES))]
