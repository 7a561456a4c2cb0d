"""What happens to Maven's output on its way to a bug report, in the order in which it happens."""

import random
import re

LEVEL = re.compile(r"^\[(INFO|WARNING|ERROR|FATAL|DEBUG)\] ?")
COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def colour(line, _):
    line = LEVEL.sub(lambda tag: f"[\x1b[1;31m{tag[1]}\x1b[m] ", line)
    line = re.sub(r"\[Help \d\]", lambda help: f"\x1b[1m{help[0]}\x1b[m", line)
    return re.sub(r"(?<= )(Could not .*|Non-resolvable .*|t:t:1)", lambda text: f"\x1b[1;31m{text[0]}\x1b[m", line)


def relevel(template):
    return lambda line, _: LEVEL.sub(
        lambda tag: template.format(level=tag[1], short=tag[1].replace("WARNING", "WARN")), line
    )


def actions_page(line, _):
    return line.replace("[ERROR] ", "Error: ", 1) if line.startswith("[ERROR]") else line


LOGGERS = {
    "colour": colour,
    "time": relevel("17:00:17:803 [{level}] "),
    "slf4j": relevel("2023-03-04 08:21:26,905 [main] {short} org.apache.maven.cli.MavenCli - "),
    "short": relevel("[{short}] "),
    "nested": lambda line, _: f"[INFO] {line}",
    "no level": relevel(""),
    "actions page": actions_page,
}
PREFIXES = {
    "actions": lambda n: f"2023-03-04T08:21:{n % 60:02}.9051103Z ",
    "jenkins": lambda n: f"07:59:{n % 60:02}  ",
    "jenkins iso": lambda n: f"[2022-05-10T14:51:{n % 60:02}.602Z] ",
    "jenkins elapsed": lambda n: f"00:02:{n % 60:02}.741 ",
    "jira": lambda n: f"*11:02:{n % 60:02}* ",
    "bamboo": lambda n: f"build\t09-Sep-2022 11:31:{n % 60:02}\t",
    "gitlab": lambda n: f"2026-11-16T10:40:{n % 60:02}.908114Z 01O ",
    "buildkit": lambda n: f"#15 {n / 3:.3f} ",
    "buildkit summary": lambda n: f"{n / 3:.3f} ",
    "parallel": lambda n: f"21:38:{n % 60:02} 3>  ",
}
TIMESTAMPS = {"actions", "jenkins iso", "gitlab"}


def console(line, width):
    """Cuts at a number of visible columns, inside words."""
    pieces, column = [""], 0
    for token in re.findall(rf"{COLOUR.pattern}|.", line):
        if len(token) == 1 and column == width:
            pieces.append("")
            column = 0
        pieces[-1] += token
        column += len(token) == 1
    return pieces


def eclipse(line, width):
    """Wraps after a space or a colon, and goes on after a tab and a space."""
    pieces = [""]
    for word in re.findall(r"[^ :]*[ :]|[^ :]+", line):
        if len(pieces[-1]) + len(word) > width and pieces[-1].strip():
            pieces.append("\t ")
        pieces[-1] += word
    return pieces


def decorate(text, seed):
    """The log under a random stack of decorations, and their names."""
    choose, names = random.Random(seed), []

    def pick(*options, chance=0.5):
        name = choose.choice(options) if choose.random() < chance else None
        names.extend([name] if name else [])
        return name

    lines = text.splitlines()
    if logger := pick(*LOGGERS, chance=0.7):
        # Without its level, a debugging line cannot be told from an error.
        lines = [
            LOGGERS[logger](line, n) for n, line in enumerate(lines) if logger != "no level" or "[DEBUG]" not in line
        ]
    prefix = pick(*PREFIXES, chance=0.7)
    wrap = pick("console 80", "console 120", "eclipse")

    def prefixed(lines):
        return [PREFIXES[prefix](n) + line for n, line in enumerate(lines)] if prefix else lines

    def wrapped(lines):
        cut = {"console 80": lambda line: console(line, 80), "console 120": lambda line: console(line, 120)}
        return (
            [piece for line in lines for piece in cut.get(wrap, lambda line: eclipse(line, 110))(line)]
            if wrap
            else lines
        )

    prefix_first = prefix and wrap and wrap != "eclipse" and pick("prefix first")
    lines = wrapped(prefixed(lines)) if prefix_first else prefixed(wrapped(lines))
    if pick("line numbers", chance=0.15):
        lines = [each for n, line in enumerate(lines, 1) for each in (str(n), line)]
    if pick("quoted", chance=0.2):
        lines = [f"> {line}" for line in lines]
    can_glue = prefix in TIMESTAMPS and not wrap and "line numbers" not in names and "quoted" not in names
    ending = pick("crlf", "br", *(["glued"] if can_glue else []))
    text = "\n".join(lines)
    if pick("escape lost", chance=0.3):
        text = text.replace("\x1b", "")
    if pick("html", chance=0.2):
        text = text.replace("&", "&amp;").replace(">", "&gt;").replace("<", "&lt;").replace("'", "&#x27;")
    if pick("backticks", chance=0.2):
        text = f"```\n{text}\n```"
    text = text.replace("\n", {"crlf": "\r\n", "br": "<br/>", "glued": ""}.get(ending, "\n"))
    return text.encode(pick("utf-16", "utf-16-le", "utf-8-sig", chance=0.3) or "utf-8"), names
