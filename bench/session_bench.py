#!/usr/bin/env python3
"""Measure listing 10,000 sessions and resuming a compacted one of 1 GB, beside `keel --version`; and checkpoints.

    session_bench.py [--keel PROGRAM]

The sessions are copies of one that Keel wrote. The large one repeats a step, has one result of 12 MB, and ends in a
compaction. Checkpoints are measured over 30 edits in a project of 10,000 files. Linux only; it needs 1.2 GB in the
temporary folder, and runs as peer_bench.py does.
"""

from __future__ import annotations

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from editing import edit_script, step_milliseconds
from isolation import isolate
from mock_model import MockModel
from options import keel_parser

SESSIONS = 10_000
LOG_BYTES = 10**9
FILES = 10_000
FOLDERS = 500
EDITS = 30
RUNS = 9

TARGET_RATIO = 10  # to the time of `keel --version`
TARGET_MIB = 100


class Cost(NamedTuple):
    ms: float
    peak_mib: float


def run(command: list[str], home: Path, mock: MockModel) -> Cost:
    environment = {"HOME": str(home), "PATH": os.defpath, **mock.variables}
    started = time.perf_counter()
    process = subprocess.Popen(
        command,
        cwd=home / "project",
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed.")
    return Cost(ms=1000 * (time.perf_counter() - started), peak_mib=usage.ru_maxrss / 1024)


def measure(command: list[str], home: Path, mock: MockModel) -> Cost:
    """The median time of several runs, and the highest peak of memory."""
    costs = [run(command, home, mock) for _ in range(RUNS)]
    return Cost(statistics.median(cost.ms for cost in costs), max(cost.peak_mib for cost in costs))


def inflate(log: Path) -> None:
    """Appends steps to a session's log until it has LOG_BYTES, and then a compaction."""
    number = len(log.read_text().splitlines())
    with log.open("a") as file:

        def add(kind: str, **members: object) -> None:
            nonlocal number
            number += 1
            file.write(json.dumps({"type": kind, "n": number, **members}) + "\n")

        def add_step(result_pieces: list[str]) -> None:
            """The result is written in pieces, because a child's peak memory starts from this script's."""
            add("reply", model="m/m", content=[{"type": "call", "id": "c", "name": "Read", "input": {}}])
            file.write('{"type":"result","call_id":"c","text":"')
            file.writelines(result_pieces)
            file.write('"}\n')

        twelve_megabytes = ["x" * 1000] * 12_000
        add_step(twelve_megabytes)
        while file.tell() < LOG_BYTES:
            add_step(["a line of a file " * 1000])
        add("compaction", text="The summary.", kept=8, state={})


def sessions(keel: str, home: Path) -> bool:
    with MockModel([{"text": "Done."}] * 100) as mock:
        run([keel, "-p", "Start."], home, mock)
        first = next(home.glob(".local/state/keel/sessions/*/2*"))
        for number in range(1, SESSIONS):
            shutil.copytree(first, first.with_name(f"copy-{number}"), ignore=shutil.ignore_patterns("traces"))
        inflate(first / "messages.jsonl")
        os.sync()
        version_ms = measure([keel, "--version"], home, mock).ms
        costs = {
            f"List {SESSIONS:,} sessions": measure([keel, "sessions"], home, mock),
            "Resume 1 GB, and run a turn": measure([keel, "resume", first.name, "-p", "More."], home, mock),
        }

    print(f"| Task | Time | Times `--version` ({version_ms:.0f} ms) | Memory |\n|---|--:|--:|--:|")
    is_met = True
    for name, cost in costs.items():
        print(f"| {name} | {cost.ms:.0f} ms | {cost.ms / version_ms:.1f} | {cost.peak_mib:.0f} MiB |")
        if cost.ms >= TARGET_RATIO * version_ms or cost.peak_mib >= TARGET_MIB:
            is_met = False
    return is_met


def checkpoints(keel: str, home: Path) -> None:
    for number in range(FILES):
        file = home / f"project/{number % FOLDERS}/{number}.txt"
        file.parent.mkdir(exist_ok=True)
        file.write_text(f"file {number}\n" * 500)

    script = edit_script("a.txt", marker="v{}.", edits=EDITS)
    command = [keel, "-p", "Edit.", "--allowedTools", "Edit", "--settings", "../settings.yaml"]
    print("\n| Checkpoints | First edit of a turn | Each later edit | Whole turn |\n|---|--:|--:|--:|")
    for name, enabled in (("Off", "false"), ("On, the project's first", "true"), ("On", "true")):
        (home / "project/a.txt").write_text("v0.")
        (home / "settings.yaml").write_text(f"checkpoints: {{enabled: {enabled}}}")
        os.sync()
        with MockModel(script) as mock:
            turn = run(command, home, mock)
            first_ms, *later_ms = step_milliseconds(mock.requests)
        print(f"| {name} | {first_ms:,.0f} ms | {statistics.median(later_ms):.1f} ms | {turn.ms:,.0f} ms |")


def main() -> int:
    keel = keel_parser(__doc__).parse_args().keel
    isolate()
    with tempfile.TemporaryDirectory(prefix="session-bench-") as scratch:
        Path(scratch, "project").mkdir()
        is_met = sessions(keel, Path(scratch))
        checkpoints(keel, Path(scratch))
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
