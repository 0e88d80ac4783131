"""Scores Keel's JSON reports against the labels of public test suites."""

from __future__ import annotations

import csv
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

Finding = dict[str, Any]

# A finding also counts for a closely related CWE.
RELATED_CWES = {88: {78}, 326: {327}, 327: {328}, 338: {330}}

SECURIBENCH_LABEL = re.compile(r"/\* *(BAD|OK) *\*/")

# The name of an xAST case ends in _T if it has a flaw, and in _F if it is safe.
XAST_CASE_NAME = re.compile(r".*?_[TF](?=[./_])")
XAST_SUFFIXES = (".java", ".js", ".py", ".go", ".php")

# From the CWE in the name of a Juliet test to the CWE that Keel reports for it.
JULIET_CWES = {23: 22, 78: 78, 80: 79, 83: 79, 89: 89, 90: 90, 94: 94, 113: 113, 470: 470, 601: 601, 643: 643}
# The files of one test differ by a letter or a word after its two-digit number.
JULIET_FILE_NAME = re.compile(r"(?P<test>CWE(?P<cwe>\d+)_.*_\d\d)[a-e]?(_\w+)?$")
CSHARP_METHOD_NAME = re.compile(r"^\s*(?:public|private|protected)\b[^=;\n]*?(\w+)\s*\(", re.MULTILINE)


@dataclass(frozen=True)
class Case:
    """A labelled case of a test suite, and whether Keel flagged it."""

    name: str
    group: str
    is_flaw: bool
    is_flagged: bool


class Rates(NamedTuple):
    """The shares of flawed and of safe cases that were flagged, in percent."""

    true_positive: float
    false_positive: float

    @property
    def score(self) -> float:
        return self.true_positive - self.false_positive


class JulietTest(NamedTuple):
    name: str
    cwe: int


def rates(cases: list[Case]) -> Rates:
    flawed = [case for case in cases if case.is_flaw]
    safe = [case for case in cases if not case.is_flaw]
    return Rates(percent_flagged(flawed), percent_flagged(safe))


def percent_flagged(cases: list[Case]) -> float:
    if not cases:
        return 0.0
    return 100 * sum(case.is_flagged for case in cases) / len(cases)


def by_group(cases: list[Case]) -> dict[str, list[Case]]:
    """The groups come in alphabetical order."""
    groups: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        groups[case.group].append(case)
    return {name: groups[name] for name in sorted(groups)}


def cwe(finding: Finding) -> int:
    return int(finding["cwe"].removeprefix("CWE-"))


def flows(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding["flow"]]


def paths_of_flow(finding: Finding) -> list[str]:
    return [step["path"] for step in finding["flow"]]


def read_lines(file: Path) -> list[str]:
    return file.read_text(errors="replace").split("\n")


def owasp(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A case is flagged by a finding with its CWE in its file."""
    cwes_by_case: dict[str, set[int]] = defaultdict(set)
    for finding in findings:
        cwes = cwes_by_case[Path(finding["path"]).stem]
        cwes.add(cwe(finding))
        cwes.update(RELATED_CWES.get(cwe(finding), ()))

    labels = next(root.glob("expectedresults-*.csv"))
    with labels.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.reader(file):
            if not row or row[0].startswith("#"):
                continue
            name, category, is_real, expected_cwe = row[:4]
            yield Case(name, category, is_flaw=is_real == "true", is_flagged=int(expected_cwe) in cwes_by_case[name])


def securibench(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A labelled line is flagged by a data flow that ends on it."""
    flagged_lines = set()
    for finding in flows(findings):
        for number in range(finding["line"], finding["end_line"] + 1):
            flagged_lines.add((finding["path"], number))

    for file in sorted(root.rglob("*.java")):
        path = str(file.relative_to(root))
        for number, line in enumerate(read_lines(file), start=1):
            label = SECURIBENCH_LABEL.search(line)
            if label:
                is_flagged = (path, number) in flagged_lines
                yield Case(f"{file.stem}:{number}", file.parent.name, is_flaw=label[1] == "BAD", is_flagged=is_flagged)


def xast(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """A case is the files that share a labelled name. It is flagged by a data flow that touches one of them."""
    flagged = set()
    for finding in flows(findings):
        flagged.update(xast_case_names(paths_of_flow(finding)))

    sources = [str(file.relative_to(root)) for file in root.rglob("*") if file.suffix in XAST_SUFFIXES]
    for name in sorted(xast_case_names(sources)):
        group = "accuracy" if "accuracy/" in name else "completeness"
        yield Case(name, group, is_flaw=name.endswith("T"), is_flagged=name in flagged)


def xast_case_names(paths: list[str]) -> set[str]:
    names = set()
    for path in paths:
        match = XAST_CASE_NAME.match(path)
        if match:
            names.add(match[0])
    return names


def juliet(root: Path, findings: list[Finding]) -> Iterator[Case]:
    """Each test has a flawed and a safe half. A finding counts for the half that its method or file is named for."""
    flagged_halves = set()
    for finding in flows(findings):
        file = root / finding["path"]
        test = juliet_test(file)
        if test is None or JULIET_CWES[test.cwe] != cwe(finding):
            continue
        is_flaw = "Bad" in enclosing_method(file, finding["line"]) or file.stem.endswith("_bad")
        flagged_halves.add((test.name, is_flaw))

    tests = set()
    for file in root.rglob("*.cs"):
        test = juliet_test(file)
        if test is not None:
            tests.add(test)

    for test in sorted(tests):
        for is_flaw in (True, False):
            yield Case(test.name, f"CWE-{test.cwe}", is_flaw, is_flagged=(test.name, is_flaw) in flagged_halves)


def juliet_test(file: Path) -> JulietTest | None:
    """The test that a file belongs to, if its CWE is one that is scored."""
    match = JULIET_FILE_NAME.match(file.stem)
    if not match or int(match["cwe"]) not in JULIET_CWES:
        return None
    return JulietTest(match["test"], int(match["cwe"]))


def enclosing_method(file: Path, line: int) -> str:
    text_above = "\n".join(read_lines(file)[:line])
    names: list[str] = CSHARP_METHOD_NAME.findall(text_above)
    return names[-1]
