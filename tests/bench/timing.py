"""Times commands side by side with hyperfine, and measures their peak memory."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Measurement:
    seconds: float  # The median.
    megabytes: float


@dataclass(frozen=True)
class Stopwatch:
    environment: dict[str, str]
    runs: int

    def __call__(
        self, *commands: str, prepare: str = "true", directory: Path | None = None, runs: int | None = None
    ) -> list[Measurement]:
        """Each command is a shell line that has to succeed. `prepare` runs before every run, and is not timed."""
        options = {"cwd": directory, "env": self.environment, "check": True, "stdout": subprocess.DEVNULL}
        with tempfile.NamedTemporaryFile("r") as report:
            peaks = []
            for command in commands:  # This also warms the caches.
                subprocess.run(prepare, shell=True, **options)
                subprocess.run(["time", "-f", "%M", "-o", report.name, "sh", "-c", command], **options)
                peaks.append(int(Path(report.name).read_text()) * 1024 / 1e6)
            count = str(runs or self.runs)
            timer = ["hyperfine", "--runs", count, "--prepare", prepare, "--export-json", report.name, *commands]
            subprocess.run(timer, stderr=subprocess.DEVNULL, **options)
            results = json.loads(Path(report.name).read_text())["results"]
        return [Measurement(result["median"], peak) for result, peak in zip(results, peaks, strict=True)]
