#!/usr/bin/env python3
"""Measure the Grep tool beside ripgrep on a large tree.

    grep_bench.py TREE [--keel PROGRAM] [--rg PROGRAM]

Keel's time runs from the model's call to the request with its result, and is a session's first search. Ripgrep's is
its whole run. Both list the files that match, hidden ones included; the table says where their counts differ.
It runs as peer_bench.py does.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from isolation import isolate
from mock_model import MockModel
from options import keel_parser

RUNS, TARGET = 7, 2
# Each is rare, since Grep stops at its 250th result.
PATTERNS = [
    "getRequestedSessionId",
    r"def \w+_token\(",
    "(?i)xyzzy",
    "HACK:|FIXME:|KLUDGE",
    r"\w+Exception\w+Mapper",
    r"\b[0-9]{3}-[0-9]{2}-[0-9]{4}\b",
    r"\b(xyzzy|KLUDGE)\b",
    "[A-Z]{4}[0-9]{16}",
]


def with_keel(keel: str, tree: Path, pattern: str, environment: dict[str, str]) -> tuple[float, int]:
    with MockModel([{"tools": [{"name": "Grep", "input": {"pattern": pattern}}]}, {"text": "Done."}]) as model:
        subprocess.run(
            [keel, "-p", "Search."],
            cwd=tree,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            env={**environment, **model.variables},
        )
        call, result = model.requests
    lines = result.body["messages"][-1]["content"][0]["content"].splitlines()
    if "more results" in lines[-1]:
        sys.exit(f"Grep stopped early for {pattern}, so the times cannot be compared.")
    return result.time - call.time, sum(not line.endswith((" found.", " read.")) for line in lines)


def with_ripgrep(rg: str, tree: Path, pattern: str, environment: dict[str, str]) -> tuple[float, int]:
    started = time.perf_counter()
    run = subprocess.run(
        [rg, "--files-with-matches", "--hidden", "--glob=!.git", "--no-require-git", pattern, "."],
        cwd=tree,
        env=environment,
        capture_output=True,
    )
    return time.perf_counter() - started, len(run.stdout.splitlines())


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("tree", type=Path, metavar="TREE")
    parser.add_argument("--rg", default="rg")
    args = parser.parse_args()
    isolate()
    is_met = True
    print(f"| Pattern | Files found | Grep, ms | ripgrep, ms | Times (at most {TARGET}) |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "PATH": os.environ["PATH"]}
        for pattern in PATTERNS:
            ours, theirs = zip(
                *(
                    (
                        with_keel(args.keel, args.tree, pattern, environment),
                        with_ripgrep(args.rg, args.tree, pattern, environment),
                    )
                    for _ in range(RUNS)
                )
            )
            own, peer = (1000 * statistics.median(seconds for seconds, _ in runs) for runs in (ours, theirs))
            found = f"{ours[0][1]}" + ("" if ours[0][1] == theirs[0][1] else f" (ripgrep: {theirs[0][1]})")
            shown = pattern.replace("|", "\\|")
            print(f"| `{shown}` | {found} | {own:.0f} | {peer:.0f} | {own / peer:.2f} |")
            is_met &= own <= TARGET * peer
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())
