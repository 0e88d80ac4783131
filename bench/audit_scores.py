"""Scores Keel's JSON reports against the labels of public test suites."""

from __future__ import annotations

import csv
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Finding = dict[str, Any]

# A finding also counts for a closely related CWE.
NEAR = {88: {78}, 326: {327}, 327: {328}, 338: {330}}
JULIET_CWES = {23: 22, 78: 78, 80: 79, 83: 79, 89: 89, 90: 90, 94: 94, 113: 113, 470: 470, 601: 601, 643: 643}


@dataclass(frozen=True)
class Case:
    name: str
    group: str
    is_flaw: bool
    is_flagged: bool


def rates(cases: list[Case]) -> tuple[float, float]:
    """The shares of flawed and of safe cases that were flagged, in percent."""
    flawed, safe = ([c.is_flagged for c in cases if c.is_flaw == label] for label in (True, False))
    return 100 * sum(flawed) / max(len(flawed), 1), 100 * sum(safe) / max(len(safe), 1)


def by_group(cases: list[Case]) -> dict[str, tuple[float, float]]:
    return {group: rates([c for c in cases if c.group == group]) for group in sorted({c.group for c in cases})}


def cwe(finding: Finding) -> int:
    return int(finding["cwe"].removeprefix("CWE-"))


def flows(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding["flow"]]


def owasp(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A case is flagged by a finding with its CWE in its file."""
    found: dict[str, set[int]] = defaultdict(set)
    for finding in findings:
        found[Path(finding["path"]).stem] |= {cwe(finding), *NEAR.get(cwe(finding), ())}
    with next(root.glob("expectedresults-*.csv")).open(encoding="utf-8-sig", newline="") as file:
        for row in csv.reader(file):
            if row and not row[0].startswith("#"):
                yield Case(row[0], row[1], row[2] == "true", int(row[3]) in found[row[0]])


def securibench(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A labelled line is flagged by a data flow that ends on it."""
    found = {(f["path"], line) for f in flows(findings) for line in range(f["line"], f["end_line"] + 1)}
    for file in sorted(root.rglob("*.java")):
        for number, line in enumerate(file.read_text(errors="replace").split("\n"), 1):
            if label := re.search(r"/\* *(BAD|OK) *\*/", line):
                place = (str(file.relative_to(root)), number)
                yield Case(f"{file.stem}:{number}", file.parent.name, label[1] == "BAD", place in found)


def xast(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A case is the files that share a labelled name. It is flagged by a data flow that touches one of them."""

    def case_of(path: str) -> str:
        match = re.match(r".*?_[TF](?=[./_])", path)
        return match[0] if match else ""

    found = {case_of(step["path"]) for finding in flows(findings) for step in finding["flow"]}
    sources = (file for file in root.rglob("*") if file.suffix in (".java", ".js", ".py", ".go", ".php"))
    for name in sorted({case_of(str(file.relative_to(root))) for file in sources} - {""}):
        yield Case(name, "accuracy" if "accuracy/" in name else "completeness", name.endswith("T"), name in found)


def juliet(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """Each test has a flawed and a safe half. A finding counts for the half that its method or file is named for."""

    def test_of(path: Path) -> tuple[str, int] | None:
        match = re.match(r"(CWE(\d+)_.*_\d\d)[a-e]?(_\w+)?$", path.stem)
        return (match[1], int(match[2])) if match and int(match[2]) in JULIET_CWES else None

    found: set[tuple[str, bool]] = set()
    for finding in flows(findings):
        file = root / finding["path"]
        if (test := test_of(file)) and JULIET_CWES[test[1]] == cwe(finding):
            above = "\n".join(file.read_text(errors="replace").split("\n")[: finding["line"]])
            method = re.findall(r"^\s*(?:public|private|protected)\b[^=;\n]*?(\w+)\s*\(", above, re.MULTILINE)[-1]
            found.add((test[0], "Bad" in method or file.stem.endswith("_bad")))
    for name, number in sorted({test for file in root.rglob("*.cs") if (test := test_of(file))}):
        for is_flaw in (True, False):
            yield Case(name, f"CWE-{number}", is_flaw, (name, is_flaw) in found)
