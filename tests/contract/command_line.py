"""The commands and flags of a release, and the check that a program still accepts them."""

import subprocess

from help_text import commands_of, flags_of

# Maven's flags that every command accepts. `--help` does not list them all.
MAVEN_FLAGS = """
    -s --settings -gs --global-settings -is --install-settings -ps --project-settings -f --file
    -P --activate-profiles -D --define -o --offline -U --update-snapshots -nsu --no-snapshot-updates
    -UA --update-artifacts -UM --update-metadata --artifacts-update-policy --metadata-update-policy
    -canf --cache-artifact-not-found -llr --legacy-local-repository -pl --projects -am --also-make
    -amd --also-make-dependents -r --resume -rf --resume-from -N --non-recursive
    -itr --ignore-transitive-repositories -sadp --strict-artifact-descriptor-policy
    -T -b --builder -l --log-file -t --toolchains -gt --global-toolchains -it --install-toolchains
    -fos --fail-on-severity -B --batch-mode --non-interactive --force-interactive
    -C --strict-checksums -c --lax-checksums -e --errors -fae --fail-at-end -ff --fail-fast -fn --fail-never
    -ntp --no-transfer-progress -q --quiet --raw-streams -V --show-version -X --debug --verbose
    -cpu --check-plugin-updates -npr --no-plugin-registry -npu --no-plugin-updates -up --update-plugins
"""
MAVENS = "Maven's flags"
SAMPLES = {"N": "1", "DURATION": "1d", "SIZE": "1G", "VERSION|HOME": "3.9.16", "COORDINATE": "g:a:1"}


def exit_code(binary: str, command: str, *flags: str) -> int:
    """With `--version`, the program parses its command line and does nothing else."""
    return subprocess.run([binary, command, "--version", *flags], env={}, capture_output=True).returncode


def record(binary: str) -> dict[str, list[str]]:
    """For each command its flags, as `--name` or `--name PLACEHOLDER`."""
    listed = {name: flags_of(binary, name) for name in commands_of(binary)}
    listed[MAVENS] = {flag: "VALUE" if exit_code(binary, "resolve", flag) else "" for flag in MAVEN_FLAGS.split()}
    return {name: [f"{flag} {value}".strip() for flag, value in flags.items()] for name, flags in listed.items()}


def with_values(flags: list[str]) -> list[str]:
    pairs = (each.partition(" ")[::2] for each in flags)
    return [word for flag, value in pairs for word in (flag, SAMPLES.get(value, value.split("|")[0])) if word]


def broken(binary: str, command: str, flags: list[str]) -> list[str]:
    """The flags that the command no longer accepts in their released form."""
    return [
        each
        for each in flags
        if exit_code(binary, command, *with_values([each])) != 0
        or (" " in each and exit_code(binary, command, each.split()[0]) != 2)
    ]
