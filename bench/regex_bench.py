#!/usr/bin/env python3
"""Compare the auditor's verdicts on regular expressions with those of recheck, and time their attacks on Node.js.

    regex_bench.py CODE MODULES [--keel PROGRAM] [--count N] [--verbose]

CODE is a folder from whose JavaScript and TypeScript the regex literals are sampled. Nothing in it is run. MODULES is a
node_modules folder that holds recheck. Linux only: the script moves itself into a network namespace.

Each tool calls a pattern exponential, polynomial or safe, for one search in a text from a request. Each attack that a
tool gives is then run on Node.js's own engine, which settles the patterns on which they disagree.
"""

from __future__ import annotations

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from audit_scores import Finding
from isolation import isolate
from options import keel_parser
from scanning import audit

PEER = Path(__file__).resolve().parent / "regex_peer.js"
EXTENSIONS = {".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx"}
VERDICTS = ["exponential", "polynomial", "safe"]

# Any seed would do, as long as it stays the same.
SEED = 1

# A longer line is minified code, which repeats the patterns of its source.
LONGEST_LINE = 500

# A slash after one of these characters starts a literal, and is not a division.
LITERAL = re.compile(r"[(,=:] ?/(?![*/])(?P<source>(?:[^\\/\[]|\\.|\[(?:[^\\\]]|\\.)*\])+)/(?P<flags>[gimsuy]*)[.,;)]")

JSON_STRING = r'"(?:[^"\\]|\\.)*"'
ATTACK = re.compile(
    rf" time on (?:(?P<prefix>{JSON_STRING}) \+ )?(?P<pump>{JSON_STRING}) \* n(?: \+ (?P<suffix>{JSON_STRING}))?$"
)


class Pattern(NamedTuple):
    source: str
    flags: str

    def __str__(self) -> str:
        return f"/{self.source}/{self.flags}"


class Comparison(NamedTuple):
    """Both verdicts on a pattern, and whether each tool's attack is slow on Node.js."""

    pattern: Pattern
    keel: str
    recheck: str
    keel_attack_works: bool
    recheck_attack_works: bool


def patterns_in(file: Path) -> set[Pattern]:
    """Only patterns with an unbounded repetition are taken, since the others are trivially safe."""
    found = set()
    for line in file.read_text(errors="replace").splitlines():
        if len(line) > LONGEST_LINE:
            continue
        for literal in LITERAL.finditer(line):
            # recheck judges one search, so the flags that change the search are dropped.
            flags = literal["flags"].replace("g", "").replace("y", "")
            if set("*+") & set(literal["source"]):
                found.add(Pattern(literal["source"], flags))
    return found


def sample_patterns(code: Path, count: int) -> list[Pattern]:
    patterns: set[Pattern] = set()
    for file in code.rglob("*"):
        if file.suffix in EXTENSIONS and file.is_file():
            patterns |= patterns_in(file)
    return random.Random(SEED).sample(sorted(patterns), min(count, len(patterns)))


def audit_patterns(keel: str, patterns: list[Pattern]) -> list[Finding | None]:
    """Each pattern gets a file, so that one which is not valid cannot hide another."""
    with tempfile.TemporaryDirectory(prefix="regex-bench-") as scratch:
        for index, pattern in enumerate(patterns):
            handler = f"require('express')().get('/', (req, res) => {{\n  {pattern}.test(req.query.text);\n}});\n"
            Path(scratch, f"{index}.js").write_text(handler)
        findings = audit(keel, Path(scratch))

    by_path = {finding["path"]: finding for finding in findings if finding["rule"].endswith("-backtracking")}
    return [by_path.get(f"{index}.js") for index in range(len(patterns))]


def verdict_of(finding: Finding | None) -> str:
    if finding is None:
        return "safe"
    return "exponential" if "exponential" in finding["rule"] else "polynomial"


def attack_of(finding: Finding | None) -> dict[str, str] | None:
    if finding is None:
        return None
    attack = ATTACK.search(finding["flow"][-1]["note"])
    assert attack
    return {part: json.loads(text or '""') for part, text in attack.groupdict().items()}


def ask_peer(modules: Path, questions: list[dict[str, Any]]) -> list[dict[str, Any]]:
    environment = {"PATH": os.environ["PATH"], "NODE_PATH": str(modules), "RECHECK_BACKEND": "native"}
    command = ["nice", "node", str(PEER)]
    result = subprocess.run(command, input=json.dumps(questions), env=environment, text=True, stdout=subprocess.PIPE)
    result.check_returncode()
    answers: list[dict[str, Any]] = json.loads(result.stdout)
    return answers


def compare(keel: str, modules: Path, patterns: list[Pattern]) -> list[Comparison]:
    findings = audit_patterns(keel, patterns)
    questions = [{**pattern._asdict(), "attack": attack_of(finding)} for pattern, finding in zip(patterns, findings)]
    comparisons = []
    for pattern, finding, answer in zip(patterns, findings, ask_peer(modules, questions)):
        if answer["verdict"] != "invalid":
            comparisons.append(
                Comparison(pattern, verdict_of(finding), answer["verdict"], answer["givenWorks"], answer["ownWorks"])
            )
    return comparisons


def print_disagreements(comparisons: list[Comparison]) -> None:
    for item in comparisons:
        has_failed_attack = item.keel != "safe" and not item.keel_attack_works
        if item.keel != item.recheck or has_failed_attack:
            keel = f"Keel {item.keel} (slow: {item.keel_attack_works})"
            recheck = f"recheck {item.recheck} (slow: {item.recheck_attack_works})"
            print(f"{keel}, {recheck}: {item.pattern}", file=sys.stderr)


def print_results(comparisons: list[Comparison]) -> None:
    counts = Counter((item.recheck, item.keel) for item in comparisons)
    print("| recheck says | Keel: exponential | Keel: polynomial | Keel: safe |\n|---|--:|--:|--:|")
    for recheck in [*VERDICTS, "undecided"]:
        cells = " | ".join(str(counts[recheck, keel]) for keel in VERDICTS)
        print(f"| {recheck} | {cells} |")

    decided = [item for item in comparisons if item.recheck != "undecided"]
    agreed = sum(item.keel == item.recheck for item in decided)
    reported = [item for item in comparisons if item.keel != "safe"]
    missed = [item for item in decided if item.keel == "safe" and item.recheck != "safe"]
    confirmed = sum(item.keel_attack_works for item in reported)
    truly_missed = sum(item.recheck_attack_works for item in missed)
    print(f"\nThe same verdict: {agreed} of {len(decided)}")
    print(f"Keel's attacks that are slow on Node.js: {confirmed} of {len(reported)}")
    print(f"recheck's further attacks that are slow: {truly_missed} of {len(missed)}")


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("code", type=Path, metavar="CODE")
    parser.add_argument("modules", type=Path, metavar="MODULES")
    parser.add_argument("--count", type=int, default=500, metavar="N", help="how many patterns to sample")
    parser.add_argument("--verbose", action="store_true", help="print each pattern on which the tools disagree")
    args = parser.parse_args()
    if not (args.modules / "recheck").is_dir():
        parser.error(f"{args.modules} does not hold recheck. Run 'npm install recheck' beside it.")

    isolate()
    comparisons = compare(args.keel, args.modules.resolve(), sample_patterns(args.code, args.count))
    if args.verbose:
        print_disagreements(comparisons)
    print_results(comparisons)
    return 0


if __name__ == "__main__":
    sys.exit(main())
