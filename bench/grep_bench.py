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
from typing import NamedTuple

from isolation import isolate
from mock_model import MockModel
from mock_replies import Step
from options import keel_parser

RUNS = 7
TARGET_RATIO = 2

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


class Search(NamedTuple):
    seconds: float
    files_found: int


def with_keel(keel: str, tree: Path, pattern: str, environment: dict[str, str]) -> Search:
    script: list[Step] = [{"tools": [{"name": "Grep", "input": {"pattern": pattern}}]}, {"text": "Done."}]
    with MockModel(script) as model:
        subprocess.run(
            [keel, "-p", "Search."],
            cwd=tree,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            env={**environment, **model.variables},
        )
        before_search, after_search = model.requests

    tool_result = after_search.body["messages"][-1]["content"][0]
    lines = tool_result["content"].splitlines()
    if "more results" in lines[-1]:
        sys.exit(f"Grep stopped early for {pattern}, so the times cannot be compared.")
    # Grep's remarks end in these words. Every other line is a file.
    files = [line for line in lines if not line.endswith((" found.", " read."))]
    return Search(after_search.time - before_search.time, len(files))


def with_ripgrep(rg: str, tree: Path, pattern: str, environment: dict[str, str]) -> Search:
    started = time.perf_counter()
    run = subprocess.run(
        [rg, "--files-with-matches", "--hidden", "--glob=!.git", "--no-require-git", pattern, "."],
        cwd=tree,
        env=environment,
        capture_output=True,
    )
    return Search(time.perf_counter() - started, len(run.stdout.splitlines()))


def median_ms(searches: list[Search]) -> float:
    return 1000 * statistics.median(search.seconds for search in searches)


def print_row(pattern: str, keel: list[Search], ripgrep: list[Search]) -> None:
    found = str(keel[0].files_found)
    if keel[0].files_found != ripgrep[0].files_found:
        found += f" (ripgrep: {ripgrep[0].files_found})"
    escaped = pattern.replace("|", "\\|")
    keel_ms = median_ms(keel)
    ripgrep_ms = median_ms(ripgrep)
    print(f"| `{escaped}` | {found} | {keel_ms:.0f} | {ripgrep_ms:.0f} | {keel_ms / ripgrep_ms:.2f} |")


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("tree", type=Path, metavar="TREE")
    parser.add_argument("--rg", default="rg")
    args = parser.parse_args()
    isolate()
    is_met = True
    print(f"| Pattern | Files found | Grep, ms | ripgrep, ms | Times (at most {TARGET_RATIO}) |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "PATH": os.environ["PATH"]}
        for pattern in PATTERNS:
            keel = []
            ripgrep = []
            for _ in range(RUNS):
                keel.append(with_keel(args.keel, args.tree, pattern, environment))
                ripgrep.append(with_ripgrep(args.rg, args.tree, pattern, environment))
            print_row(pattern, keel, ripgrep)
            if median_ms(keel) > TARGET_RATIO * median_ms(ripgrep):
                is_met = False
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
