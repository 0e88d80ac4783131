#!/usr/bin/env python3
"""Measure the interactive screen beside Claude Code's: time to the prompt, and an idle prompt's cost.

    terminal_bench.py INSTALL_DIR [--runs 7]

Each is started on a 100x30 pseudo-terminal, already set up and in a trusted folder. Linux only; INSTALL_DIR and
the isolation are those of peer_bench.py.
"""

from __future__ import annotations

import fcntl
import os
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from dataclasses import replace
from pathlib import Path

from isolation import descendants, end_descendants, isolate, tree_rss_mib
from mock_model import MockModel
from options import plain_parser
from peer_bench import KEY, Bench
from peers import CLAUDE, KEEL, Peer

SETTLE_S = 2
IDLE_S = 3
LIMIT_S = 30

# The share of Claude Code's figure that Keel's may reach.
TARGETS = {"prompt ms": 1 / 4, "idle MiB": 1 / 3}

CLAUDE_STATE = {
    "hasCompletedOnboarding": True,
    "theme": "dark",
    "customApiKeyResponses": {"approved": [KEY[-20:]]},
    "projects": {"{project}": {"hasTrustDialogAccepted": True}},
}

# Each with the mark that starts its prompt.
ROWS: list[tuple[Peer, str]] = [
    (replace(KEEL, files={".config/keel/config.yaml": "version: 1\n"}), "›"),
    (replace(CLAUDE, files={".claude.json": CLAUDE_STATE}), "❯"),
]


def read(terminal: int, seconds: float, until: bytes | None = None) -> bytes:
    """What the program draws in this time, or until it has drawn `until`."""
    output = b""
    end = time.monotonic() + seconds
    while until is None or until not in output:
        seconds_left = max(end - time.monotonic(), 0)
        readable, _, _ = select.select([terminal], [], [], seconds_left)
        if not readable:
            break
        output += os.read(terminal, 65536)
        if time.monotonic() > end:
            break
    return output


def cpu_ms() -> float:
    """The CPU time so far of all the threads of all that this script started."""
    nanoseconds = 0
    for pid in descendants(os.getpid()):
        for thread in Path(f"/proc/{pid}/task").iterdir():
            schedstat = (thread / "schedstat").read_text()
            nanoseconds += int(schedstat.split()[0])
    return nanoseconds / 1e6


def measure(bench: Bench, mark: str) -> dict[str, float]:
    terminal, program = os.openpty()
    window_size = struct.pack("4H", 30, 100, 0, 0)  # rows, columns, and an unknown size in pixels
    fcntl.ioctl(program, termios.TIOCSWINSZ, window_size)
    started = time.monotonic()
    argv = ["setsid", "--ctty", *bench.argv([])]
    subprocess.Popen(argv, cwd=bench.project, stdin=program, stdout=program, stderr=program)
    try:
        output = read(terminal, LIMIT_S, mark.encode())
        prompt = time.monotonic() - started
        output += read(terminal, SETTLE_S)
        before = cpu_ms()
        drawn = read(terminal, IDLE_S)
        figures = {
            "prompt ms": 1000 * prompt,
            "idle MiB": tree_rss_mib(),
            "idle bytes drawn": len(drawn),
            "idle CPU ms": max(cpu_ms() - before, 0),
        }

        # Only a prompt that is ready shows what is typed.
        os.write(terminal, b"zebra")
        if mark.encode() not in output or b"zebra" not in read(terminal, LIMIT_S, b"zebra"):
            sys.exit(f"{bench.peer.name} did not come to its prompt: {output[-1500:]!r}")
        return figures
    finally:
        end_descendants()
        os.close(terminal)
        os.close(program)


def median_figures(peer: Peer, mark: str, install: Path, runs: int) -> dict[str, float]:
    with MockModel([]) as mock, tempfile.TemporaryDirectory(prefix="terminal-bench-") as scratch:
        bench = Bench(peer, install, Path(scratch), mock)
        bench.env["TERM"] = "xterm-256color"
        measure(bench, mark)  # The first start only warms the caches.
        samples = [measure(bench, mark) for _ in range(runs)]

    medians = {}
    for name in samples[0]:
        medians[name] = statistics.median(sample[name] for sample in samples)
    return medians


def main() -> int:
    parser = plain_parser(__doc__)
    parser.add_argument("install", type=Path, metavar="INSTALL_DIR")
    parser.add_argument("--runs", type=int, default=7)
    args = parser.parse_args()
    isolate()
    keel, claude = [median_figures(peer, mark, args.install.resolve(), args.runs) for peer, mark in ROWS]
    print("| | Keel | Claude Code | Ratio |\n|---|--:|--:|--:|")
    for name in keel:
        ratio = f"{keel[name] / claude[name]:.2f}" if name in TARGETS else ""
        print(f"| {name} | {keel[name]:,.0f} | {claude[name]:,.0f} | {ratio} |")
    is_met = all(keel[name] <= claude[name] * share for name, share in TARGETS.items())
    return 0 if is_met and keel["idle bytes drawn"] == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
