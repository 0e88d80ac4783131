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

from isolation import isolate
from mock_model import MockModel
from mock_replies import Step
from options import keel_parser

SESSIONS, LOG_BYTES, FILES, EDITS, RUNS = 10_000, 10**9, 10_000, 30, 9
TARGET_RATIO, TARGET_MIB = 10, 100


def run(command: list[str], home: Path, mock: MockModel) -> tuple[float, float]:
    """Milliseconds, and peak MiB."""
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
    return 1000 * (time.perf_counter() - started), usage.ru_maxrss / 1024


def median(command: list[str], home: Path, mock: MockModel) -> tuple[float, float]:
    runs = [run(command, home, mock) for _ in range(RUNS)]
    return statistics.median(ms for ms, _ in runs), max(mib for _, mib in runs)


def inflate(log: Path) -> None:
    number = len(log.read_text().splitlines())
    with log.open("a") as file:

        def add(kind: str, **members: object) -> None:
            nonlocal number
            number += 1
            file.write(json.dumps({"type": kind, "n": number, **members}) + "\n")

        def step(*texts: str) -> None:
            add("reply", model="m/m", content=[{"type": "call", "id": "c", "name": "Read", "input": {}}])
            file.write('{"type":"result","call_id":"c","text":"')
            file.writelines(texts)
            file.write('"}\n')

        step(*["x" * 1000] * 12_000)
        while file.tell() < LOG_BYTES:
            step("a line of a file " * 1000)
        add("compaction", text="The summary.", kept=8, state={})


def sessions(keel: str, home: Path) -> bool:
    with MockModel([{"text": "Done."}] * 100) as mock:
        run([keel, "-p", "Start."], home, mock)
        first = next(home.glob(".local/state/keel/sessions/*/2*"))
        for number in range(1, SESSIONS):
            shutil.copytree(first, first.with_name(f"copy-{number}"), ignore=shutil.ignore_patterns("traces"))
        inflate(first / "messages.jsonl")
        os.sync()
        version, _ = median([keel, "--version"], home, mock)
        rows = {
            f"List {SESSIONS:,} sessions": median([keel, "sessions"], home, mock),
            "Resume 1 GB, and run a turn": median([keel, "resume", first.name, "-p", "More."], home, mock),
        }
    print(f"| Task | Time | Times `--version` ({version:.0f} ms) | Memory |\n|---|--:|--:|--:|")
    for name, (ms, mib) in rows.items():
        print(f"| {name} | {ms:.0f} ms | {ms / version:.1f} | {mib:.0f} MiB |")
    return all(ms < TARGET_RATIO * version and mib < TARGET_MIB for ms, mib in rows.values())


def checkpoints(keel: str, home: Path) -> None:
    for number in range(FILES):
        file = home / f"project/{number % 500}/{number}.txt"
        file.parent.mkdir(exist_ok=True)
        file.write_text(f"file {number}\n" * 500)
    script: list[Step] = [
        {
            "tools": [
                {"name": "Edit", "input": {"file_path": "a.txt", "old_string": f"v{n}.", "new_string": f"v{n + 1}."}}
            ]
        }
        for n in range(EDITS)
    ]
    print("\n| Checkpoints | First edit of a turn | Each later edit | Whole turn |\n|---|--:|--:|--:|")
    for name, enabled in (("Off", False), ("On, the project's first", True), ("On", True)):
        (home / "project/a.txt").write_text("v0.")
        (home / "settings.yaml").write_text(f"checkpoints: {{enabled: {str(enabled).lower()}}}")
        os.sync()
        with MockModel([*script, {"text": "Done."}]) as mock:
            whole, _ = run(
                [keel, "-p", "Edit.", "--allowedTools", "Edit", "--settings", "../settings.yaml"], home, mock
            )
            times = [request.time for request in mock.requests]
        steps = [1000 * (later - earlier) for earlier, later in zip(times, times[1:])]
        print(f"| {name} | {steps[0]:,.0f} ms | {statistics.median(steps[1:]):.1f} ms | {whole:,.0f} ms |")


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
