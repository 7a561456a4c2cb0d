"""The recorded cases in which m2doctor is known to disagree with Maven.

Only the named difference is allowed: the rest of such a case is still compared. Once a difference is fixed, its entry
must be removed, so that it cannot come back unnoticed.
"""

from typing import NamedTuple

FILES, WE_DOWNLOAD = "the list of files differs", "the verdict differs: Maven: local; we: remote"
REQUESTS = "the list of requests differs"
WE_FAIL, MAVEN_FAILS = "the verdict differs: Maven: local; we: fail", "the verdict differs: Maven: fail; we: remote"


class Known(NamedTuple):
    kind: str
    names: str
    maven: str  # The start of the Maven version. Empty means all of them.
    allowed: tuple[str, ...]  # How the allowed differences start.


KNOWN = [
    # Maven 4 accepts a BOM from a repository that imports itself.
    Known("models", "import-cycle", "4", (WE_FAIL,)),
    # Maven 3.6.3 crashes on a dependency whose POM has a property that refers to itself.
    Known("models", "odd-libraries", "3.6", (MAVEN_FAILS,)),
    # Maven downloads two jars that we do not list.
    Known("reactors", "308", "3.10", (FILES,)),
    # Maven 3.10 leaves out a library's dependency that the library's own management marks as optional.
    Known("seeds", "1311", "3.10", (WE_DOWNLOAD,)),
    # Our graph has dependencies that Maven's does not have.
    Known("seeds", "101000 101201", "3", (WE_DOWNLOAD,)),
    # Maven requests a snapshot's POM that we do not name.
    Known("seeds", "1108", "3.8", (REQUESTS,)),
]


def allowed_in(kind: str, case: dict) -> tuple[str, ...]:
    return tuple(
        start
        for each in KNOWN
        if each.kind == kind and case["name"] in each.names.split() and case["maven"].startswith(each.maven)
        for start in each.allowed
    )


def unexpected(found: list[str], allowed: tuple[str, ...]) -> list[str]:
    """The differences that are not known, and the known ones that are gone."""
    gone = [start for start in allowed if not any(each.startswith(start) for each in found)]
    reminders = [f"`{start}` is no longer found: remove it from graphs/known.py" for start in gone]
    return [each for each in found if not each.startswith(allowed)] + reminders
