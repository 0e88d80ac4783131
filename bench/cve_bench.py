#!/usr/bin/env python3
"""Count the real vulnerabilities of cves.json that the auditor finds, with default settings and no model.

    cve_bench.py CLONES [--keel PROGRAM] [--only java,xss] [--trees FOLDER] [--jobs N] [--no-fixed] [--verbose]

CLONES holds a clone of each repository, at OWNER+NAME/repo, OWNER+NAME or NAME. The commits are written out and
scanned. Nothing in them is built or run. Linux only: the script moves itself into a network namespace.

A CVE is found when a finding has one of its CWEs, and the finding or a step of its flow lies within five lines of a
labelled line, or inside a labelled method. A CVE that was found is clear after the fix when the fixed commit has fewer
findings with those CWEs in the labelled files. "Findings in all" counts every finding in the vulnerable commit of each
CVE, which shows whether more were found merely by reporting more. A run of the whole list exits with 1 if it misses
a target.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from audit_scores import Finding
from git_trees import find_clone, write_tree
from isolation import isolate
from options import keel_parser
from scanning import audit, cwes_of, steps

LABELS = Path(__file__).resolve().parent / "cves.json"

# The targets for the whole list.
MIN_FOUND = 85
MAX_FINDINGS = 4_500

# A label names one line of a flaw, and a scanner may rightly point at another line of the same statement or block.
SLACK_LINES = 5


class Place(NamedTuple):
    """A labelled line, or the lines of a labelled method."""

    path: str
    start: int
    end: int

    def covers(self, path: str, line: int) -> bool:
        is_one_line = self.start == self.end
        slack = SLACK_LINES if is_one_line else 0
        return path == self.path and self.start - slack <= line <= self.end + slack


class Version(NamedTuple):
    """A commit to scan, and where its tree is kept under --trees."""

    repository: str
    commit: str
    folder: Path


@dataclass(frozen=True)
class Cve:
    id: str
    language: str
    kind: str
    repository: str
    vulnerable: Version
    fixed: Version
    cwes: set[int]
    places: list[Place]

    @property
    def names(self) -> set[str]:
        """What --only may call it."""
        return {self.id, self.language, self.kind, self.repository}

    def is_found_in(self, findings: list[Finding]) -> bool:
        for finding in self.with_its_cwe(findings):
            for step in steps(finding):
                if any(place.covers(step["path"], step["line"]) for place in self.places):
                    return True
        return False

    def count_in_labelled_files(self, findings: list[Finding]) -> int:
        """A fix moves lines, so the two commits are compared by whole files."""
        labelled_paths = {place.path for place in self.places}
        count = 0
        for finding in self.with_its_cwe(findings):
            if any(step["path"] in labelled_paths for step in steps(finding)):
                count += 1
        return count

    def with_its_cwe(self, findings: list[Finding]) -> list[Finding]:
        return [finding for finding in findings if self.cwes & cwes_of(finding)]


class Outcome(NamedTuple):
    cve: Cve
    is_found: bool
    is_clear: bool
    findings: int


def read_cve(entry: dict[str, Any]) -> Cve:
    repository = entry["repo"]
    return Cve(
        id=entry["id"],
        language=entry["language"],
        kind=entry["kind"],
        repository=repository,
        vulnerable=Version(repository, entry["vulnerable_commit"], Path(entry["id"], "vulnerable")),
        fixed=Version(repository, entry["fixed_commit"], Path(entry["id"], "fixed")),
        cwes=set(entry["cwes"]),
        places=[Place(**place) for place in entry["places"]],
    )


@dataclass
class Scanner:
    """Scans each commit once, though several CVEs may name it."""

    keel: str
    clones: Path
    trees: Path | None
    jobs: int
    findings_by_commit: dict[str, list[Finding]] = field(default_factory=dict)

    def findings(self, version: Version) -> list[Finding]:
        return self.findings_by_commit[version.commit]

    def can_scan(self, version: Version) -> bool:
        is_kept = self.trees is not None and (self.trees / version.folder).is_dir()
        return is_kept or find_clone(self.clones, version.repository) is not None

    def scan_all(self, versions: list[Version]) -> None:
        pending: dict[str, Version] = {}
        for version in versions:
            if version.commit not in self.findings_by_commit:
                pending.setdefault(version.commit, version)

        with ThreadPoolExecutor(self.jobs) as pool:
            results = pool.map(self.scan, pending.values())
            self.findings_by_commit.update(zip(pending, results))

    def scan(self, version: Version) -> list[Finding]:
        if self.trees is not None:
            return self.scan_under(self.trees, version)
        with tempfile.TemporaryDirectory(prefix="cve-bench-") as scratch:
            return self.scan_under(Path(scratch), version)

    def scan_under(self, trees: Path, version: Version) -> list[Finding]:
        tree = trees / version.folder
        if not tree.is_dir():
            clone = find_clone(self.clones, version.repository)
            assert clone
            write_tree(clone, version.commit, tree)
        return audit(self.keel, tree)


def require_clones(scanner: Scanner, cves: list[Cve], checks_fixes: bool) -> None:
    versions = [cve.vulnerable for cve in cves]
    if checks_fixes:
        versions += [cve.fixed for cve in cves]
    missing = {version.repository for version in versions if not scanner.can_scan(version)}
    if missing:
        sys.exit(f"{scanner.clones} has no clone of: {', '.join(sorted(missing))}")


def measure(scanner: Scanner, cves: list[Cve], checks_fixes: bool) -> list[Outcome]:
    scanner.scan_all([cve.vulnerable for cve in cves])
    found_ids = {cve.id for cve in cves if cve.is_found_in(scanner.findings(cve.vulnerable))}
    if checks_fixes:
        scanner.scan_all([cve.fixed for cve in cves if cve.id in found_ids])

    outcomes = []
    for cve in cves:
        before = scanner.findings(cve.vulnerable)
        is_found = cve.id in found_ids
        is_clear = False
        if is_found and checks_fixes:
            after = scanner.findings(cve.fixed)
            is_clear = cve.count_in_labelled_files(after) < cve.count_in_labelled_files(before)
        outcomes.append(Outcome(cve, is_found, is_clear, len(before)))
    return outcomes


def print_each(outcomes: list[Outcome]) -> None:
    for outcome in outcomes:
        if outcome.is_clear:
            verdict = "found, clear"
        elif outcome.is_found:
            verdict = "found"
        else:
            verdict = "missed"
        cve = outcome.cve
        print(f"{verdict:12} {cve.id} {cve.repository} {cve.kind}, findings: {outcome.findings}", file=sys.stderr)


def grouped(outcomes: list[Outcome], name_of: Callable[[Cve], str]) -> list[tuple[str, list[Outcome]]]:
    """The largest group comes first."""
    groups: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        groups[name_of(outcome.cve)].append(outcome)
    names = sorted(groups, key=lambda name: len(groups[name]), reverse=True)
    return [(name, groups[name]) for name in names]


def print_table(outcomes: list[Outcome], checks_fixes: bool) -> None:
    rows = [("All", outcomes)]
    rows += grouped(outcomes, lambda cve: f"Language: {cve.language}")
    rows += grouped(outcomes, lambda cve: f"Kind: {cve.kind}")

    print("| CVEs | Found | Clear after the fix | Findings in all |\n|---|--:|--:|--:|")
    for name, members in rows:
        found = sum(member.is_found for member in members)
        clear = sum(member.is_clear for member in members)
        findings = sum(member.findings for member in members)
        clear_cell = str(clear) if checks_fixes else "not checked"
        print(f"| {name} | {found} of {len(members)} | {clear_cell} | {findings:,} |")


def missed_targets(outcomes: list[Outcome]) -> list[str]:
    found = sum(outcome.is_found for outcome in outcomes)
    clear = sum(outcome.is_clear for outcome in outcomes)
    findings = sum(outcome.findings for outcome in outcomes)
    missed = []
    if found < MIN_FOUND:
        missed.append(f"at least {MIN_FOUND} found")
    if 3 * clear < 2 * found:
        missed.append("two thirds of them clear after the fix")
    if findings > MAX_FINDINGS:
        missed.append(f"at most {MAX_FINDINGS:,} findings in all")
    return missed


def chosen_cves(parser: argparse.ArgumentParser, only: str | None) -> list[Cve]:
    cves = [read_cve(entry) for entry in json.loads(LABELS.read_text())["cves"]]
    if not only:
        return cves

    chosen = set(only.split(","))
    for name in sorted(chosen):
        if not any(name in cve.names for cve in cves):
            parser.error(f"--only: {name} is no id, language, kind or repository of {LABELS.name}")
    return [cve for cve in cves if cve.names & chosen]


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--only", help="a comma-separated list of ids, languages, kinds or repositories (OWNER/NAME)")
    parser.add_argument("--trees", type=Path, metavar="FOLDER", help="keep the trees, at ID/vulnerable and ID/fixed")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="how many scans run at once")
    parser.add_argument("--no-fixed", action="store_true", help="do not scan the fixed commits")
    parser.add_argument("--verbose", action="store_true", help="print a line for each CVE")
    args = parser.parse_args()
    if args.jobs < 1:
        parser.error("--jobs must be at least 1")

    cves = chosen_cves(parser, args.only)
    checks_fixes = not args.no_fixed
    trees = args.trees.resolve() if args.trees else None
    scanner = Scanner(args.keel, args.clones.resolve(), trees, args.jobs)
    require_clones(scanner, cves, checks_fixes)

    isolate()
    outcomes = measure(scanner, cves, checks_fixes)
    if args.verbose:
        print_each(outcomes)
    print_table(outcomes, checks_fixes)
    if args.only or not checks_fixes:
        return 0

    missed = missed_targets(outcomes)
    for target in missed:
        print(f"Missed the target: {target}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
