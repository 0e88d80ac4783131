#!/usr/bin/env python3
"""Measure how many of the auditor's findings on mature applications are false, with default settings and no model.

    precision_bench.py CHECKOUTS [--keel PROGRAM] [--only netbox,memos] [--unlabelled]

CHECKOUTS holds each repository of app_labels.json, under the repository's own name and at the commit given there.
Nothing in them is built or run. Linux only: the script moves itself into a network namespace.

A finding takes the verdict of the label with its rule, path and line. The verdicts are model-labelled. The share that
is false is taken of the labelled findings alone, so read it beside the number that have no label. Critical and high
findings without a label are always listed. Medium findings are too many to label, so --unlabelled lists those of a
seeded sample from each application.
"""

from __future__ import annotations

import hashlib
import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from audit_scores import Finding
from isolation import isolate
from options import chosen_names, keel_parser
from scanning import audit

LABELS = Path(__file__).resolve().parent / "app_labels.json"
VERDICTS = ("real", "harmless", "false")
SERIOUS = ("critical", "high")
MEDIUM = ("medium",)

# Few enough to read in every application, and over all of them enough to estimate a share.
MEDIUM_SAMPLE_SIZE = 10
# Any value would do. Changing it chooses other findings, which then need labels.
SAMPLE_SEED = 1


class Site(NamedTuple):
    """What a finding and its label have in common."""

    rule: str
    path: str
    line: int


@dataclass(frozen=True)
class Application:
    name: str
    commit: str
    verdicts: dict[Site, str]


class JudgedFinding(NamedTuple):
    application: str
    site: Site
    severity: str
    verdict: str | None


def site_of(finding_or_label: dict[str, Any]) -> Site:
    return Site(finding_or_label["rule"], finding_or_label["path"], finding_or_label["line"])


def read_application(entry: dict[str, Any]) -> Application:
    name = entry["repo"].split("/")[1]
    verdicts = {}
    for label in entry["labels"]:
        site = site_of(label)
        where = f"{LABELS.name}: {name} {site.rule} {site.path}:{site.line}"
        if label["verdict"] not in VERDICTS:
            sys.exit(f"{where} needs one of these verdicts: {', '.join(VERDICTS)}")
        if not label.get("reason"):
            sys.exit(f"{where} needs a reason")
        if site in verdicts:
            sys.exit(f"{where} is labelled twice")
        verdicts[site] = label["verdict"]
    return Application(name, entry["commit"], verdicts)


def require_checkout(application: Application, checkout: Path) -> None:
    """Labels name lines, so they hold for one commit. A tree without .git is taken to be that commit."""
    if not checkout.is_dir():
        sys.exit(f"{checkout} is missing.")
    if (checkout / ".git").exists():
        head = subprocess.check_output(["git", "-C", checkout, "rev-parse", "HEAD"], text=True).strip()
        if head != application.commit:
            sys.exit(f"{checkout} is at {head}, but its labels are for {application.commit}.")


def judge(application: Application, finding: Finding) -> JudgedFinding:
    site = site_of(finding)
    return JudgedFinding(application.name, site, finding["severity"], application.verdicts.get(site))


def with_severity(findings: list[JudgedFinding], severities: tuple[str, ...]) -> list[JudgedFinding]:
    return [finding for finding in findings if finding.severity in severities]


def sample_rank(finding: JudgedFinding) -> bytes:
    """Ranking by a hash keeps most of a sample, and so most of its labels, when other findings come and go."""
    site = finding.site
    return hashlib.sha256(f"{SAMPLE_SEED} {site.rule} {site.path} {site.line}".encode()).digest()


def medium_sample(findings: list[JudgedFinding]) -> list[JudgedFinding]:
    ranked = sorted(with_severity(findings, MEDIUM), key=sample_rank)
    return ranked[:MEDIUM_SAMPLE_SIZE]


def print_row(name: str, findings: list[JudgedFinding]) -> None:
    counts = Counter(finding.verdict for finding in findings)
    unlabelled = counts[None]
    labelled = len(findings) - unlabelled
    false_share = f"{counts['false'] / labelled:.0%}" if labelled else "-"
    by_verdict = " | ".join(str(counts[verdict]) for verdict in VERDICTS)
    print(f"| {name} | {len(findings)} | {by_verdict} | {unlabelled} | {false_share} |")


def print_table(title: str, severities: tuple[str, ...], results: dict[str, list[JudgedFinding]]) -> None:
    print(f"| {title} | Findings | Real | Harmless | False | No label | Share that is false |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    in_all = []
    for name, findings in results.items():
        counted = with_severity(findings, severities)
        print_row(name, counted)
        in_all += counted
    print_row("All", in_all)
    print()


def print_unlabelled(title: str, findings: list[JudgedFinding]) -> None:
    unlabelled = [finding for finding in findings if finding.verdict is None]
    if not unlabelled:
        return

    print(f"{title}:\n")
    for finding in unlabelled:
        site = finding.site
        print(f"- {finding.application} {finding.severity} {site.rule} {site.path}:{site.line}")
    print()


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("checkouts", type=Path, metavar="CHECKOUTS")
    parser.add_argument("--only", help="a comma-separated list of applications")
    parser.add_argument("--unlabelled", action="store_true", help="also list sampled medium findings without a label")
    args = parser.parse_args()

    known = [read_application(entry) for entry in json.loads(LABELS.read_text())["applications"]]
    names = chosen_names(parser, args.only, known=[application.name for application in known])
    applications = [application for application in known if application.name in names]
    checkouts = args.checkouts.resolve()
    for application in applications:
        require_checkout(application, checkouts / application.name)

    isolate()
    results = {}
    serious = []
    sampled = []
    for application in applications:
        findings = [judge(application, finding) for finding in audit(args.keel, checkouts / application.name)]
        results[application.name] = findings
        serious += with_severity(findings, SERIOUS)
        sampled += medium_sample(findings)

    print_table("Critical or high", SERIOUS, results)
    print_table("Medium", MEDIUM, results)
    print_unlabelled("Critical or high findings without a label", serious)
    if args.unlabelled:
        print_unlabelled("Sampled medium findings without a label", sampled)
    return 0


if __name__ == "__main__":
    sys.exit(main())
