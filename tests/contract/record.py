"""Records the contract of a release. Run it in tests/ as `python3 -m contract.record BINARY`."""

import argparse
import os
import subprocess

from contract import command_line, release_file
from contract.scenarios import SCENARIOS
from contract.session import play


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m contract.record", description=__doc__)
    parser.add_argument("binary", type=os.path.abspath, help="the released program")
    binary = parser.parse_args().binary
    version = subprocess.run([binary, "--version"], capture_output=True, text=True, check=True).stdout.split()[-1]
    file = release_file.FOLDER / f"{version}.txt"
    if file.exists():
        parser.error(f"{file} exists, and a released contract never changes")
    sections = {name: play(binary, scenario) for name, scenario in SCENARIOS.items()}
    release_file.write(file, {"flags": command_line.record(binary)} | sections)
    print(f"wrote {file}")


if __name__ == "__main__":
    main()
