"""The ways that editors and people save an XML file, each with one value in settings, a POM or metadata.

`python3 spellings.py` finds out what each Maven version reads, and writes that to spellings.json.
"""

import contextlib
import json
import re
import tempfile
from pathlib import Path

from graphs.rig import write

import maven

RECORD = Path(__file__).with_suffix(".json")
ADDRESS = "http://127.0.0.1:1/v-"
CENTRAL = f"<repositories><repository><id>central</id><url>{ADDRESS}VALUE</url></repository></repositories>"
MODEL = "<modelVersion>4.0.0</modelVersion>"
NAMES = "<groupId>g</groupId><artifactId>p</artifactId><version>1</version>"
FILES = {
    "settings": (
        "home/.m2/settings.xml",
        f"<settings>\n<profiles><profile><id>p</id>{CENTRAL}</profile></profiles>"
        "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>\n</settings>\n",
    ),
    "pom": ("project/pom.xml", f"<project>\n{MODEL}{NAMES}{CENTRAL}\n</project>\n"),
    "parent": (
        "home/.m2/repository/g/p/1/p-1.pom",
        f"<project>\n{MODEL}{NAMES}<packaging>pom</packaging>{CENTRAL}\n</project>\n",
    ),
    "metadata": (
        "home/.m2/repository/g/a/maven-metadata-local.xml",
        "<metadata>\n<versioning><versions><version>2-v-VALUE</version></versions></versioning>\n</metadata>\n",
    ),
}


def saved(value="é", codec="utf-8", declared=None, head="", mark=False, edit=lambda text: text):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>\n' if declared else ""
    return lambda text: (("\ufeff" if mark else "") + declaration + head + edit(text.replace("VALUE", value))).encode(
        codec
    )


def declared(value, name, codec=None):
    return saved(value, codec or name, name)


def on_root(attributes):
    return saved(edit=lambda text: text.replace(">", f" {attributes}>", 1))


def inside(more):
    return saved(edit=lambda text: text.replace(">", f">{more}", 1))


SPELLINGS = {
    "plain": saved(),
    "bom": saved(mark=True),
    "bom declared": saved(mark=True, declared="UTF-8"),
    "bom but latin-1 declared": saved(mark=True, declared="ISO-8859-1"),
    "bom but utf-16 declared": saved(mark=True, declared="UTF-16"),
    "two boms": saved(mark=True, head="\ufeff"),
    "crlf": saved(edit=lambda text: text.replace("\n", "\r\n")),
    "cr": saved(edit=lambda text: text.replace("\n", "\r")),
    "utf-16le": saved(codec="utf-16-le", mark=True),
    "utf-16be declared": saved(codec="utf-16-be", mark=True, declared="UTF-16"),
    "utf-16le but utf-8 declared": saved(codec="utf-16-le", mark=True, declared="UTF-8"),
    "utf-16le but latin-1 declared": saved(codec="utf-16-le", mark=True, declared="ISO-8859-1"),
    "utf-16le unmarked declared": declared("é", "UTF-16", "utf-16-le"),
    "utf-16be unmarked declared": declared("é", "UTF-16BE"),
    "utf-16le unmarked": saved(codec="utf-16-le"),
    "utf-8 but utf-16 declared": saved(declared="UTF-16"),
    "utf-32le": saved(codec="utf-32-le", mark=True),
    "utf-32be declared": declared("é", "UTF-32BE"),
    "ebcdic": declared("é", "IBM037"),
    "latin-1": declared("é", "ISO-8859-1"),
    "latin-1 as java names it": declared("é", "ISO8859_1", "latin-1"),
    "latin-1 undeclared": saved("éx", "latin-1"),
    "latin-1 but utf-8 declared": saved("éx", "latin-1", "UTF-8"),
    "latin-1 in a comment": saved("x", "latin-1", "UTF-8", head="<!-- é -->"),
    "latin-1 in single quotes": saved(codec="latin-1", head="<?xml version='1.0' encoding = 'latin1' ?>"),
    "1252 but latin-1 declared": saved("€x", "cp1252", "ISO-8859-1"),
    "utf-8 but ascii declared": saved("éx", declared="US-ASCII"),
    "utf8": declared("é", "utf8"),
    "windows-1252": declared("é€", "windows-1252"),
    "cp1252": declared("é€", "Cp1252"),
    "latin-2": declared("ł", "ISO-8859-2"),
    "latin-9": declared("€", "ISO-8859-15"),
    "latin-9 as java names it": declared("€", "ISO8859_15"),
    "windows-1251": declared("я", "windows-1251"),
    "koi8-r": declared("я", "KOI8-R"),
    "gbk": declared("仓库", "GBK"),
    "gb2312": declared("仓库", "GB2312"),
    "big5": declared("倉庫", "Big5"),
    "shift_jis": declared("表ソ~", "Shift_JIS"),
    "ms932": declared("表①", "MS932"),
    "euc-kr": declared("한", "EUC-KR"),
    "iso-2022-jp": declared("倉庫", "ISO-2022-JP"),
    "macroman": declared("é", "MacRoman"),
    "utf-8 but gbk declared in a comment": saved("x", declared="GBK", head="<!-- 仓 -->"),
    "unknown encoding": saved("x", declared="ANSI"),
    "empty encoding": saved(head='<?xml version="1.0" encoding=""?>'),
    "padded": saved(edit=lambda text: re.sub(">([^<>]*v-é)<", r">\n\t \1 \r\n<", text)),
    "no-break space": saved("x\xa0"),
    "cdata": saved("<![CDATA[é]]>x"),
    "comment in a value": saved("a<!-- c -->b"),
    "references": saved("&#233;&#xe9;&amp;&#x1F600;"),
    "html entity": saved("&oslash;&euro;"),
    "unknown entity": saved("&nope;"),
    "own entity": saved("&e;", head='<!DOCTYPE x [<!ENTITY e "é">]>'),
    "external entity": saved("a&e;", head='<!DOCTYPE x [<!ENTITY e SYSTEM "missing.txt">]>'),
    "doctype": saved(head="<!DOCTYPE x>"),
    "bare ampersand": saved("a&b"),
    "reference to nul": saved("a&#0;"),
    "reference to escape": saved("a&#27;b"),
    "reference to half a pair": saved("a&#xD800;b"),
    "broken reference": saved("a&#xZ;"),
    "control in a comment": saved(head="<!-- \x01 -->"),
    "cdata end": saved("a]]>b"),
    "space before the declaration": saved(head='\n <?xml version="1.0" encoding="UTF-8"?>'),
    "space before a latin-1 declaration": saved("éx", "latin-1", head='\n<?xml version="1.0" encoding="ISO-8859-1"?>'),
    "comment before the declaration": saved(head='<!-- c --><?xml version="1.0"?>'),
    "xml 1.1": saved(head='<?xml version="1.1"?>'),
    "xml 2.0": saved(head='<?xml version="2.0"?>'),
    "dashes in a comment": saved(head="<!-- a -- b -->"),
    "comment ends in three dashes": saved(head="<!-- a --->"),
    "text before": saved(head="x"),
    "text after": saved(edit=lambda text: text + "x"),
    "comment after": saved(edit=lambda text: text + "<!-- c -->"),
    "end of file mark": saved(edit=lambda text: text + "\x1a"),
    "nul after": saved(edit=lambda text: text + "\0\0"),
    "twice": saved(edit=lambda text: text + text),
    "cut short": saved(edit=lambda text: text[:-4]),
    "another root": saved(edit=lambda text: re.sub(r"(?m)^(</?)\w+>$", r"\1other>", text)),
    "unknown element": inside("<nope>x</nope>"),
    "stray text": inside("x"),
    "no-break space between elements": inside("\xa0"),
    "stray text in a list": saved(edit=lambda text: re.sub("<(repositories|versions)>", r"<\1>x", text)),
    "line end before the declaration": saved(head='\n<?xml version="1.0" encoding="UTF-8"?>'),
    "crlf before the declaration": saved(head='\r\n<?xml version="1.0" encoding="UTF-8"?>'),
    "bom and line end before the declaration": saved(mark=True, head='\n<?xml version="1.0" encoding="UTF-8"?>'),
    "declaration without version": saved(head='<?xml encoding="UTF-8"?>'),
    "declaration at the end": saved(edit=lambda text: text + '<?xml version="1.0"?>'),
    "unknown entity where nobody looks": saved(edit=lambda text: text.replace(">", "><name>&nope;</name>", 1)),
    "control where nobody looks": saved(edit=lambda text: text.replace(">", "><name>\x01</name>", 1)),
    "cdata end where nobody looks": saved(edit=lambda text: text.replace(">", "><name>]]></name>", 1)),
    "emoji in a comment": saved(head="<!-- 😀 -->"),
    "undefined 1252 byte": saved("x", "latin-1", "windows-1252", head="<!-- \x81 -->"),
    "attribute twice": on_root('xmlns:a="u" xmlns:a="u"'),
    "ampersand in an attribute": on_root('xmlns:a="a&b"'),
    "undeclared prefix": on_root('xsi:schemaLocation="a b"'),
}


def lay_out(folder: Path, kind: str, spelling: str) -> tuple[Path, str]:
    """Writes one file in that spelling, and the others plainly. Returns it, and a coordinate that uses its value."""
    body = {
        "parent": f"<parent>{NAMES}<relativePath/></parent><artifactId>child</artifactId>",
        "metadata": NAMES + CENTRAL.replace("v-VALUE", ""),
    }
    write(folder / FILES["pom"][0], f"<project>{MODEL}{body.get(kind, NAMES)}</project>")
    write(folder / FILES["settings"][0], "<settings/>")
    path, text = FILES[kind]
    return write(folder / path, SPELLINGS[spelling](text)), "g:a:[2-a,3)" if kind == "metadata" else "g:a:1"


def start(release: str) -> contextlib.closing[maven.Maven]:
    return contextlib.closing(maven.Maven(release, "UTC", variables={"LC_ALL": "C.UTF-8"}))


def ask(release: maven.Maven, kind: str, spelling: str) -> str | None:
    """Returns the value that Maven reads, taken from its offline error message, or None if it rejects the file."""
    with tempfile.TemporaryDirectory() as folder:
        _, coordinate = lay_out(Path(folder), kind, spelling)
        flags = ["-o", "-s", f"{folder}/home/.m2/settings.xml", f"-Dmaven.repo.local={folder}/home/.m2/repository"]
        try:
            said = "\n".join(release.probe(Path(folder, "project"), [*flags, f"-Dprobe.resolve={coordinate}"]))
        except maven.MavenDied:
            return None
    found = re.search(r"jar:2-v-(.*?) " if kind == "metadata" else r"/v-(.*?)\) in offline", said)
    return found and found[1]


def save(read: dict[tuple[str, str, str], str | None]) -> None:
    """Writes a line for each spelling: what 3.9 reads from each kind of file, and which other versions differ."""
    lines = []
    for spelling in SPELLINGS:
        usual = {kind: read["3.9.16", kind, spelling] for kind in FILES}
        others = {
            f"{kind} {release}": value
            for kind in FILES
            for release in maven.RELEASES
            if (value := read[release, kind, spelling]) != usual[kind]
        }
        lines.append(f"{json.dumps(spelling)}: {json.dumps(usual | others)}")
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    values = {}
    for version in maven.RELEASES:
        with start(version) as started:
            values |= {(version, kind, each): ask(started, kind, each) for kind in FILES for each in SPELLINGS}
    save(values)
