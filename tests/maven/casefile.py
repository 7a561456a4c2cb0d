"""Reads recorded cases, and moves a case from the folder it was recorded in to any other folder.

README.md describes the fields. Anywhere in a case, `{{root}}` is a placeholder for its folder, and `{{sha1:ADDRESS}}`
for the SHA-1 of a `file:` URL, which Maven 3.10 and 4 put into keys and file names.
"""

import gzip
import hashlib
import json
import lzma
import os
import re
import time
from collections.abc import Iterable
from pathlib import Path

ROOT = "{{root}}"


def load(paths: Iterable[str | Path]) -> list[dict]:
    cases = []
    for path in paths:
        with {".gz": gzip.open, ".xz": lzma.open}.get(Path(path).suffix, open)(path, "rt") as lines:
            cases += (upgraded(json.loads(line)) for line in lines)
    return cases


def upgraded(case: dict) -> dict:
    """Converts a case without `format`: it has one settings file, and paths relative to its local repository."""
    if "format" in case:
        return case
    files = {f"repository/{name}": saved for name, saved in case["files"].items()}
    files["settings.xml"] = {"age": 0, "text": case["settings"]}
    files["global.xml"] = {"age": 0, "text": "<settings/>"}
    observed = dict(case["observed"])
    if "file" in observed:
        observed["file"] = f"repository/{observed['file']}"
    flags = ["-s", f"{ROOT}/settings.xml", "-gs", f"{ROOT}/global.xml", f"-Dmaven.repo.local={ROOT}/repository"]
    return case | {
        "format": 2,
        "features": [],
        "installation": False,
        "flags": flags + case["flags"],
        "env": {"HOME": f"{ROOT}/home", "MAVEN_OPTS": f"-Duser.home={ROOT}/home"},
        "folders": ["home", "project", "repository"],
        "files": files,
        "observed": observed,
    }


def sha1(text: str) -> str:
    return hashlib.sha1(text.encode()).hexdigest()


def portable(case: dict, root: Path, file_addresses: Iterable[str]) -> dict:
    """Returns the case with placeholders for everything that depends on `root`."""
    text = json.dumps(case)
    for address in file_addresses:
        text = text.replace(sha1(address), "{{sha1:" + address + "}}")
    return json.loads(text.replace(str(root), ROOT))


def located(case: dict, root: Path) -> dict:
    """Returns the case as if it had been recorded in `root`."""
    text = json.dumps(case).replace(ROOT, str(root))
    return json.loads(re.sub(r"\{\{sha1:(.*?)\}\}", lambda match: sha1(match[1]), text))


def lay_out(case: dict, root: Path) -> None:
    """Writes the files of a case that `located` returned, with its timestamps shifted to the present."""
    now = time.time()
    shift = int(now * 1000) - case["now"]
    for name in case["folders"]:
        (root / name).mkdir(parents=True, exist_ok=True)
    for name, saved in case["files"].items():
        file = root / name
        file.parent.mkdir(parents=True, exist_ok=True)
        text = re.sub(r"(?<=lastUpdated=)\d{13}", lambda match: str(int(match[0]) + shift), saved["text"])
        file.write_bytes(text.encode("latin-1"))
        os.utime(file, (now - saved["age"],) * 2)
