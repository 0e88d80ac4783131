#!/usr/bin/env python3
"""Measure the auditor's accuracy, noise and speed, with default settings and no model.

    audit_bench.py CLONES [--keel PROGRAM] [--ast-grep PROGRAM] [--only owasp,speed] [--verbose]

CLONES holds a clone of each repository that docs/benchmarks.md names, under the repository's own name.
Nothing in them is built or run. Linux only. Like peer_bench.py, the script moves itself into a network
namespace, and each program gets a scratch HOME and a bare environment.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import audit_scores as scores
from isolation import isolate
from options import absolute, keel_parser

HERE = Path(__file__).resolve().parent
DEADLINE_SECONDS = 300
TIMED_RUNS_BESIDE_PEER = 7
TIMED_RUNS_AT_SCALE = 3
MAX_LISTED_CASES = 200

# Each part is a method of Bench. Speed comes first, because a child's peak memory starts from this script's, and
# reading reports raises that.
PARTS = ["speed", "scale", "rescan", "shards", "owasp", "securibench", "xast", "juliet", "apps", "noise"]

Command = list[str | Path]


class Row(NamedTuple):
    """One line of the table that the script prints."""

    measure: str
    result: str
    target: str
    is_met: bool


class Run(NamedTuple):
    output: bytes
    seconds: float
    peak_mib: float


class Cost(NamedTuple):
    """The medians of several runs."""

    seconds: float
    peak_mib: float


class Edit(NamedTuple):
    """How to add a statement to a function of one language."""

    suffix: str
    function_opening: str  # a regular expression
    replacement: str  # the same opening with one more statement


DVWA_MODULE_CWES = {"sqli": 89, "sqli_blind": 89, "exec": 78, "xss_r": 79, "open_redirect": 601}


def dvwa_module_flaws() -> Iterator[tuple[str, int]]:
    """Each of these modules has its flaw at three levels of difficulty."""
    for module, cwe in DVWA_MODULE_CWES.items():
        for level in ("low", "medium", "high"):
            yield f"vulnerabilities/{module}/source/{level}.php", cwe


# The injection flaws of each application, as a file that the flow passes through and a CWE. Model-labelled.
KNOWN_FLAWS = {
    "juice-shop": [
        ("routes/login.ts", 89),
        ("routes/search.ts", 89),
        ("routes/updateProductReviews.ts", 943),
        ("routes/showProductReviews.ts", 94),
        ("routes/trackOrder.ts", 94),
        ("routes/b2bOrder.ts", 94),
        ("routes/profileImageUrlUpload.ts", 918),
        ("routes/redirect.ts", 601),
        ("routes/fileUpload.ts", 611),
        ("frontend/src/app/search-result/search-result.component.ts", 79),
    ],
    "DVWA": [
        *dvwa_module_flaws(),
        ("vulnerabilities/fi/index.php", 98),
        ("vulnerabilities/brute/source/low.php", 89),
    ],
    "railsgoat": [
        ("app/controllers/users_controller.rb", 89),
        ("app/models/analytics.rb", 89),
        ("app/models/benefits.rb", 78),
        ("app/controllers/password_resets_controller.rb", 502),
        ("app/controllers/benefit_forms_controller.rb", 470),
        ("app/controllers/sessions_controller.rb", 601),
    ],
}
EDITED_FILES = 11
EDITS = {
    "BenchmarkJava": Edit(".java", r"(throws [\w, ]+\{\n)", r"\1        audit.trace(1);\n"),
    "netbox": Edit(".py", r"(?m)^( *)(def \w+\(.*\):\n)", r"\1\2\1    audit.trace(1)\n"),
}
# For each repository, the language and the pattern of the one rule that ast-grep runs.
AST_GREP_RULES = {"BenchmarkJava": ("java", "Runtime.getRuntime().exec($A)"), "netbox": ("python", "eval($A)")}


def score_row(measure: str, rates: scores.Rates, target: int) -> Row:
    result = f"{rates.score:.1f} ({rates.true_positive:.1f} - {rates.false_positive:.1f})"
    return Row(measure, result, f"at least {target}", rates.score >= target)


def all_or_nothing_row(measure: str, total: int, missed: list[str]) -> Row:
    result = f"{total - len(missed)} of {total}"
    for name in missed:
        result += f"; not {name}"
    return Row(measure, result, "all", not missed)


def print_wrong_cases(suite: str, cases: list[scores.Case]) -> None:
    for group, members in scores.by_group(cases).items():
        wrong = [case for case in members if case.is_flaw != case.is_flagged]
        labels = []
        for case in wrong[:MAX_LISTED_CASES]:
            sign = "-" if case.is_flaw else "+"
            labels.append(sign + Path(case.name).name)

        rates = scores.rates(members)
        summary = f"{rates.true_positive:.0f}% true, {rates.false_positive:.0f}% false."
        print(f"{suite} {group}: {summary} {' '.join(labels)}", file=sys.stderr)


def spread_evenly(files: list[Path], count: int) -> list[Path]:
    """Divides the files into `count` equal stretches, and takes the middle file of each."""
    stride = len(files) // count
    return files[stride // 2 :: stride][:count]


def median_cost(runs: list[Cost]) -> Cost:
    seconds = statistics.median(run.seconds for run in runs)
    peak_mib = statistics.median(run.peak_mib for run in runs)
    return Cost(seconds, peak_mib)


@dataclass
class Bench:
    """Has a method for each of PARTS, which yields that part's rows of the table."""

    clones: Path
    scratch: Path
    keel: str
    ast_grep: str | None
    verbose: bool

    def run(self, *command: str | Path) -> Run:
        """Unless the program is given a cache of its own, it starts with none."""
        shutil.rmtree(self.scratch / ".cache", ignore_errors=True)
        environment = {"HOME": str(self.scratch), "PATH": os.defpath}
        with tempfile.TemporaryFile() as output:
            started = time.perf_counter()
            process = subprocess.Popen(command, stdout=output, env=environment, cwd=self.scratch)
            deadline = threading.Timer(DEADLINE_SECONDS, process.kill)
            deadline.start()
            _, status, usage = os.wait4(process.pid, 0)
            deadline.cancel()
            seconds = time.perf_counter() - started

            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode != 0:
                sys.exit(f"{command} exited with {process.returncode}")
            output.seek(0)
            return Run(output.read(), seconds, peak_mib=usage.ru_maxrss / 1024)

    def audit(self, name: str, *flags: str | Path) -> Any:
        """The JSON report on a clone."""
        run = self.run(self.keel, "audit", self.clones / name, "--json", *flags)
        return json.loads(run.output)

    def cases(
        self, name: str, read_cases: Callable[[Path, Any], Iterable[scores.Case]], *flags: str | Path
    ) -> list[scores.Case]:
        """Audits a test suite, and matches the findings with its labels."""
        findings = self.audit(name, *flags)["findings"]
        cases = list(read_cases(self.clones / name, findings))
        if self.verbose:
            print_wrong_cases(name, cases)
        return cases

    def compare(self, first: Command, second: Command, runs: int) -> tuple[Cost, Cost]:
        """The commands take turns, so that a busy moment slows both alike."""
        first_costs = []
        second_costs = []
        for _ in range(runs):
            first_costs.append(self.cost(first))
            second_costs.append(self.cost(second))
        return median_cost(first_costs), median_cost(second_costs)

    def cost(self, command: Command) -> Cost:
        """Drops the output, since holding it would raise the peak memory of the next child."""
        run = self.run(*command)
        return Cost(run.seconds, run.peak_mib)

    def owasp(self) -> Iterator[Row]:
        for name, target in (("BenchmarkJava", 95), ("BenchmarkPython", 80)):
            groups = scores.by_group(self.cases(name, scores.owasp))
            score = statistics.mean(scores.rates(group).score for group in groups.values())
            yield Row(f"OWASP {name}", f"{score:.1f}", f"at least {target}", score >= target)

    def securibench(self) -> Iterator[Row]:
        found, false_alarms = scores.rates(self.cases("securibench-micro", scores.securibench))
        yield Row("Securibench Micro, bad lines", f"{found:.1f}%", "at least 85%", found >= 85)
        yield Row("Securibench Micro, safe lines", f"{false_alarms:.1f}%", "at most 20%", false_alarms <= 20)

    def xast(self) -> Iterator[Row]:
        for language in ("java", "js", "python3", "go", "php"):
            name = f"ant-application-security-testing-benchmark/sast-{language}"
            cases = self.cases(name, scores.xast, "--rules", HERE / "xast-models")
            yield score_row(f"xAST {language}", scores.rates(cases), target=60)

    def juliet(self) -> Iterator[Row]:
        cases = self.cases("StaticCodeAnalysisSquared/src/testcases", scores.juliet)
        yield score_row("Juliet C#, injection", scores.rates(cases), target=70)

    def apps(self) -> Iterator[Row]:
        for name, flaws in KNOWN_FLAWS.items():
            flows = scores.flows(self.audit(name)["findings"])
            found = set()
            for flow in flows:
                for path in scores.paths_of_flow(flow):
                    found.add((path, scores.cwe(flow)))
            missed = [path for path, cwe in flaws if (path, cwe) not in found]
            yield all_or_nothing_row(f"{name}, known flaws", len(flaws), missed)

            if name == "DVWA":
                # "Impossible" is DVWA's name for the safe version of a module.
                wrong = 0
                for flow in flows:
                    if any("impossible" in path for path in scores.paths_of_flow(flow)):
                        wrong += 1
                yield Row("DVWA, flows in impossible files", str(wrong), "0", wrong == 0)

    def noise(self) -> Iterator[Row]:
        for name in ("netbox", "outline", "jellyfin"):
            summary = self.audit(name)["summary"]
            count = summary["high"] + summary["critical"]
            rate = 100_000 * count / summary["lines"]
            result = f"{rate:.1f} ({count} in {summary['lines']:,} lines)"
            yield Row(f"{name}, high or critical in 100k lines", result, "at most 5", rate <= 5)

    def speed(self) -> Iterator[Row]:
        if not self.ast_grep:
            sys.exit("The speed benchmark needs --ast-grep: the native program from the npm package @ast-grep/cli.")
        for name, (language, pattern) in AST_GREP_RULES.items():
            rule = self.scratch / "rule.yml"
            rule.write_text(json.dumps({"id": "one", "language": language, "rule": {"pattern": pattern}}))
            folder = self.clones / name
            keel, peer = self.compare(
                [self.keel, "audit", folder], [self.ast_grep, "scan", "-r", rule, folder], TIMED_RUNS_BESIDE_PEER
            )

            ratio = keel.seconds / peer.seconds
            result = f"{ratio:.2f}x ({keel.seconds:.2f} s, {peer.seconds:.2f} s)"
            yield Row(f"{name}, time beside ast-grep", result, "at most 3x", ratio <= 3)
            yield Row(f"{name}, memory", f"{keel.peak_mib:.0f} MiB", "under 500 MiB", keel.peak_mib < 500)

    def scale(self) -> Iterator[Row]:
        without_git = shutil.ignore_patterns(".git")
        for name in AST_GREP_RULES:
            tenfold = self.scratch / name
            for copy in range(10):
                shutil.copytree(self.clones / name, tenfold / str(copy), symlinks=True, ignore=without_git)
            one, ten = self.compare(
                [self.keel, "audit", tenfold / "0"], [self.keel, "audit", tenfold], TIMED_RUNS_AT_SCALE
            )

            ratios = {"time": ten.seconds / one.seconds, "memory": ten.peak_mib / one.peak_mib}
            for what, ratio in ratios.items():
                yield Row(f"{name}, {what} at ten times the input", f"{ratio:.1f}x", "at most 12x", ratio <= 12)

    def rescan(self) -> Iterator[Row]:
        """Edits files spread evenly over a tree, one at a time, by adding a statement to the first function."""
        for name, edit in EDITS.items():
            tree = self.scratch / f"edited-{name}"
            shutil.copytree(self.clones / name, tree, symlinks=True)
            cold_command: Command = [self.keel, "audit", tree, "--json"]
            warm_command = [*cold_command, "--cache-dir", self.scratch / "kept"]
            self.run(*warm_command)

            sources = sorted(tree.rglob(f"*{edit.suffix}"))
            editable = [path for path in sources if re.search(edit.function_opening, path.read_text())]
            speedups = []
            equal = 0
            for path in spread_evenly(editable, EDITED_FILES):
                edited = re.sub(edit.function_opening, edit.replacement, path.read_text(), count=1)
                path.write_text(edited)
                warm = self.run(*warm_command)
                cold = self.run(*cold_command)
                speedups.append(cold.seconds / warm.seconds)
                if warm.output == cold.output:
                    equal += 1

            median = statistics.median(speedups)
            result = f"{median:.1f}x (worst {min(speedups):.1f}x)"
            yield Row(f"{name}, rescan after one edit", result, "at least 4x", median >= 4)
            total = len(speedups)
            yield Row(f"{name}, rescans equal to a cold scan", f"{equal} of {total}", "all", equal == total)

    def shards(self) -> Iterator[Row]:
        names = sorted({"netbox", "outline", "jellyfin", "BenchmarkJava", "BenchmarkPython", *KNOWN_FLAWS})
        different = [name for name in names if self.audit_in_shards(name) != self.audit(name)]
        yield all_or_nothing_row("Three merged shards equal the whole scan", len(names), different)

    def audit_in_shards(self, name: str) -> Any:
        shard_files = []
        for index in (1, 2, 3):
            shard = self.run(self.keel, "audit", self.clones / name, "--shard", f"{index}/3")
            shard_file = self.scratch / f"shard-{index}.json"
            shard_file.write_bytes(shard.output)
            shard_files.append(shard_file)
        merged = self.run(self.keel, "audit", "merge", *shard_files, "--json")
        return json.loads(merged.output)


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--ast-grep", type=absolute)
    parser.add_argument("--only", default=",".join(PARTS), help=f"some of: {', '.join(PARTS)}")
    parser.add_argument("--verbose", action="store_true", help="list missed (-) and wrongly flagged (+) cases")
    args = parser.parse_args()
    chosen = args.only.split(",")
    if not set(chosen) <= set(PARTS):
        parser.error(f"--only takes: {', '.join(PARTS)}")

    isolate()
    rows: list[Row] = []
    with tempfile.TemporaryDirectory(prefix="audit-bench-") as scratch:
        bench = Bench(args.clones.resolve(), Path(scratch), args.keel, args.ast_grep, args.verbose)
        for part in chosen:
            measure_part = getattr(bench, part)
            rows.extend(measure_part())

    print("| Measure | Result | Target |\n|---|---|---|")
    for row in rows:
        verdict = "" if row.is_met else ": missed"
        print(f"| {row.measure} | {row.result} | {row.target}{verdict} |")
    return 0 if all(row.is_met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
