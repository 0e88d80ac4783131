#!/usr/bin/env python3
"""Score the auditor on deliberately vulnerable applications, with default settings and no model.

    app_bench.py CLONES [--keel PROGRAM] [--only govwa,VAmPI] [--trees FOLDER]... [--verbose]

CLONES holds a clone of each repository, at OWNER+NAME/repo, OWNER+NAME or NAME. The commits are written out and
scanned. Nothing in them is built or run. Linux only: the script moves itself into a network namespace. A run of all
the applications exits with 1 if it misses a target.

The first table is of apps.json, whose labels are those of the RealVuln Benchmark, by its authors. So are the criteria:
a finding meets a label if it is in the same file, within ten lines, and has an accepted CWE. Recall is the share of
labels that are met. Precision is the share of all findings, of any severity, that meet a label.

The second table is of documented_flaws.json, which lists the flaws that nine more applications document themselves.
It is model-labelled, and was made from that documentation before the applications were scanned. A flaw is found if a
finding has an accepted CWE, and the finding or a step of its flow lies in one of the flaw's places. The list was made
by these rules:

- A flaw is visible if a reader can see it in the repository, whether or not any scanner could. Each of the others
  gives its reason, and is left out of the share.
- Flaws that are documented apart, but have one sink and one weakness, are one entry.
- VulnerableApp and terragoat have tables of hundreds of rows, which repeat a flaw for each level or resource. They
  have one entry for each file and kind of weakness. Its place is the whole file, with the helpers that do its work,
  so finding one of its rows is enough. The kinds are VulnerableApp's own CWEs, and ten broad ones for terragoat, whose
  table is the output of another scanner.

In both tables, a finding counts for one flaw at most.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from audit_scores import Finding
from git_trees import find_clone, write_tree
from isolation import isolate
from options import chosen_names, keel_parser
from scanning import audit, cwes_of, steps

HERE = Path(__file__).resolve().parent
LABELLED_APPS = HERE / "apps.json"
DOCUMENTED_APPS = HERE / "documented_flaws.json"

# The targets, as percentages.
MIN_RECALL = 55
MIN_PRECISION = 50
MIN_DOCUMENTED_SHARE = 70

# How far from a label the RealVuln Benchmark lets a finding lie.
SLACK_LINES = 10


class Place(NamedTuple):
    """Some lines of a file, or all of it."""

    path: str
    start: int = 1
    end: int = sys.maxsize

    def covers(self, path: str, line: int, slack: int = 0) -> bool:
        return path == self.path and self.start - slack <= line <= self.end + slack


class Flaw(NamedTuple):
    description: str
    cwes: set[int]
    places: list[Place]


class App(NamedTuple):
    repository: str
    commit: str
    flaws: list[Flaw]
    invisible_flaws: int = 0

    @property
    def name(self) -> str:
        return self.repository.split("/")[1]


class Outcome(NamedTuple):
    app: App
    missed: list[Flaw]
    findings: int


class Totals(NamedTuple):
    found: int
    flaws: int
    invisible_flaws: int
    findings: int

    @property
    def recall(self) -> float:
        return 100 * self.found / self.flaws

    @property
    def precision(self) -> float:
        return 100 * self.found / max(self.findings, 1)


# Whether a finding is at the place of a flaw.
PlaceTest = Callable[[Finding, Place], bool]


def is_near(finding: Finding, place: Place) -> bool:
    return place.covers(finding["path"], finding["line"], SLACK_LINES)


def passes_through(finding: Finding, place: Place) -> bool:
    return any(place.covers(step["path"], step["line"]) for step in steps(finding))


def read_labelled_app(entry: dict[str, Any]) -> App:
    flaws = []
    for label in entry["labels"]:
        place = Place(label["path"], label["start"], label["end"])
        flaws.append(Flaw(label["kind"], set(label["cwes"]), [place]))
    return App(entry["repo"], entry["commit"], flaws)


def read_documented_app(entry: dict[str, Any]) -> App:
    visible = []
    for flaw in entry["flaws"]:
        if "not_visible" not in flaw:
            places = [Place(**place) for place in flaw["places"]]
            visible.append(Flaw(flaw["what"], set(flaw["cwes"]), places))
    return App(entry["repo"], entry["commit"], visible, invisible_flaws=len(entry["flaws"]) - len(visible))


def read_apps(listing: Path, read_app: Callable[[dict[str, Any]], App]) -> list[App]:
    return [read_app(entry) for entry in json.loads(listing.read_text())["apps"]]


def scan(app: App, args: argparse.Namespace) -> list[Finding]:
    for folder in args.trees:
        tree = folder.resolve() / app.name
        if tree.is_dir():
            return audit(args.keel, tree)

    clone = find_clone(args.clones.resolve(), app.repository)
    if clone is None:
        sys.exit(f"{args.clones} has no clone of {app.repository}")
    with tempfile.TemporaryDirectory(prefix="app-bench-") as scratch:
        tree = Path(scratch, app.name)
        write_tree(clone, app.commit, tree)
        return audit(args.keel, tree)


def first_match(flaw: Flaw, findings: list[Finding], is_at: PlaceTest) -> Finding | None:
    for finding in findings:
        has_accepted_cwe = not flaw.cwes.isdisjoint(cwes_of(finding))
        if has_accepted_cwe and any(is_at(finding, place) for place in flaw.places):
            return finding
    return None


def score(app: App, findings: list[Finding], is_at: PlaceTest) -> Outcome:
    unused = list(findings)
    missed = []
    for flaw in app.flaws:
        match = first_match(flaw, unused, is_at)
        if match is None:
            missed.append(flaw)
        else:
            unused.remove(match)
    return Outcome(app, missed, len(findings))


def add_up(outcomes: list[Outcome]) -> Totals:
    flaws = sum(len(outcome.app.flaws) for outcome in outcomes)
    missed = sum(len(outcome.missed) for outcome in outcomes)
    return Totals(
        found=flaws - missed,
        flaws=flaws,
        invisible_flaws=sum(outcome.app.invisible_flaws for outcome in outcomes),
        findings=sum(outcome.findings for outcome in outcomes),
    )


def table_rows(outcomes: list[Outcome]) -> list[tuple[str, Totals]]:
    rows = [(outcome.app.repository, add_up([outcome])) for outcome in outcomes]
    return [("All", add_up(outcomes)), *rows]


def print_labelled(outcomes: list[Outcome]) -> None:
    print("| Labelled application | Found | Findings | Recall | Precision |\n|---|--:|--:|--:|--:|")
    for name, row in table_rows(outcomes):
        print(f"| {name} | {row.found} of {row.flaws} | {row.findings} | {row.recall:.1f} | {row.precision:.1f} |")
    print()


def print_documented(outcomes: list[Outcome]) -> None:
    print("| Application that documents its flaws | Found | Share | Not visible | Findings |\n|---|--:|--:|--:|--:|")
    for name, row in table_rows(outcomes):
        print(f"| {name} | {row.found} of {row.flaws} | {row.recall:.1f}% | {row.invisible_flaws} | {row.findings} |")
    print()


def print_misses(outcomes: list[Outcome]) -> None:
    for outcome in outcomes:
        for flaw in outcome.missed:
            place = flaw.places[0]
            print(f"missed {outcome.app.name} {place.path}:{place.start} {flaw.description}", file=sys.stderr)


def missed_targets(labelled: Totals, documented: Totals) -> list[str]:
    missed = []
    if labelled.recall < MIN_RECALL:
        missed.append(f"recall of at least {MIN_RECALL}")
    if labelled.precision < MIN_PRECISION:
        missed.append(f"precision of at least {MIN_PRECISION}")
    if documented.recall < MIN_DOCUMENTED_SHARE:
        missed.append(f"at least {MIN_DOCUMENTED_SHARE}% of the documented flaws")
    return missed


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--only", help="a comma-separated list of applications, by NAME")
    parser.add_argument(
        "--trees",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="scan FOLDER/NAME, where it exists, in place of the clone's commit",
    )
    parser.add_argument("--verbose", action="store_true", help="print a line for each flaw that was missed")
    args = parser.parse_args()

    labelled_apps = read_apps(LABELLED_APPS, read_labelled_app)
    documented_apps = read_apps(DOCUMENTED_APPS, read_documented_app)
    chosen = chosen_names(parser, args.only, known=[app.name for app in labelled_apps + documented_apps])

    isolate()
    labelled = [score(app, scan(app, args), is_near) for app in labelled_apps if app.name in chosen]
    documented = [score(app, scan(app, args), passes_through) for app in documented_apps if app.name in chosen]
    if args.verbose:
        print_misses(labelled + documented)
    if labelled:
        print_labelled(labelled)
    if documented:
        print_documented(documented)
    if args.only:
        return 0

    missed = missed_targets(add_up(labelled), add_up(documented))
    for target in missed:
        print(f"Missed the target: {target}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
