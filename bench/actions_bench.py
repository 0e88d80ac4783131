#!/usr/bin/env python3
"""Compare the template injections that Keel and zizmor report in GitHub workflows and composite actions.

    actions_bench.py CLONES... --zizmor PROGRAM [--keel PROGRAM] [--verbose]

Each CLONES is a folder of repositories. Only their workflows and actions are copied and scanned, and nothing in them
is run. zizmor runs offline, with its default persona and without the repositories' configuration. Linux only: the
script moves itself into a network namespace.

The two tools agree on an expression if Keel's finding covers the place where zizmor's starts. The script exits with 1
if Keel misses any that zizmor reports with high confidence. --verbose also lists Keel's findings above low.
"""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from audit_scores import Finding
from isolation import isolate
from options import absolute, keel_parser
from scanning import DEADLINE_SECONDS, audit

KEEL_RULES = ("actions.script-injection", "actions.github-script-injection", "actions.expression-in-script")
FILE_GLOBS = (".github/workflows/*.y*ml", ".github/**/action.y*ml", "action.y*ml")
CONFIDENCES = ("High", "Medium", "Low")
SEVERITIES = ("critical", "high", "medium", "low")
MISSED = "not reported"


class Injection(NamedTuple):
    """One of zizmor's findings. Its line and column count from 1, as Keel's do."""

    path: str
    line: int
    column: int
    confidence: str


def copy_workflows(clone_folders: list[str], target: Path) -> int:
    """Copies the workflows and actions of every repository, and returns the number of files."""
    count = 0
    for folder in map(Path, clone_folders):
        sources = {file for pattern in FILE_GLOBS for file in folder.glob(f"*/{pattern}")}
        for source in sources:
            copy = target / folder.name / source.relative_to(folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)
        count += len(sources)
    return count


def read_injection(finding: dict[str, Any], tree: Path) -> Injection:
    location = next(place for place in finding["locations"] if place["symbolic"]["kind"] == "Primary")
    path = Path(location["symbolic"]["key"]["Local"]["given_path"]).relative_to(tree)
    start = location["concrete"]["location"]["start_point"]
    return Injection(str(path), start["row"] + 1, start["column"] + 1, finding["determinations"]["confidence"])


def run_zizmor(zizmor: str, tree: Path) -> list[Injection]:
    command = [zizmor, "--offline", "--no-config", "--no-exit-codes", "--format", "json", str(tree)]
    with tempfile.TemporaryDirectory(prefix="zizmor-home-") as home:
        result = subprocess.run(command, env={"HOME": home}, cwd=home, capture_output=True, timeout=DEADLINE_SECONDS)

    if result.returncode != 0:
        sys.exit(f"zizmor exited with {result.returncode}:\n{result.stderr.decode(errors='replace')}")
    findings = json.loads(result.stdout)
    return [read_injection(finding, tree) for finding in findings if finding["ident"] == "template-injection"]


def covers(finding: Finding, injection: Injection) -> bool:
    if finding["path"] != injection.path:
        return False
    start = (finding["line"], finding["column"])
    end = (finding["end_line"], finding["end_column"])
    return start <= (injection.line, injection.column) < end


def keel_severity(injection: Injection, findings: list[Finding]) -> str:
    return next((finding["severity"] for finding in findings if covers(finding, injection)), MISSED)


def print_table(injections: list[Injection], findings: list[Finding]) -> None:
    counts = Counter((injection.confidence, keel_severity(injection, findings)) for injection in injections)
    only_keel = Counter(
        finding["severity"] for finding in findings if not any(covers(finding, injection) for injection in injections)
    )

    columns = (*SEVERITIES, MISSED)
    print(f"{'zizmor':<20}" + "".join(f"{column:>14}" for column in columns))
    for confidence in CONFIDENCES:
        print(f"{confidence + ' confidence':<20}" + "".join(f"{counts[confidence, column]:>14}" for column in columns))
    print(f"{MISSED:<20}" + "".join(f"{only_keel[severity]:>14}" for severity in SEVERITIES))


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", nargs="+", type=absolute)
    parser.add_argument("--zizmor", type=absolute, required=True)
    parser.add_argument("--verbose", action="store_true")
    arguments = parser.parse_args()
    isolate()

    with tempfile.TemporaryDirectory(prefix="workflows-") as folder:
        tree = Path(folder)
        file_count = copy_workflows(arguments.clones, tree)
        injections = run_zizmor(arguments.zizmor, tree)
        findings = [finding for finding in audit(arguments.keel, tree) if finding["rule"] in KEEL_RULES]

    print(f"{file_count} files. The columns give Keel's severity.")
    print_table(injections, findings)
    for finding in findings:
        if arguments.verbose and finding["severity"] != "low":
            print(f"{finding['severity']} {finding['path']}:{finding['line']} {finding['flow'][0]['note']}")

    certain = [injection for injection in injections if injection.confidence == "High"]
    missed = [injection for injection in certain if keel_severity(injection, findings) == MISSED]
    for injection in missed:
        print(f"missed {injection.path}:{injection.line}:{injection.column}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
