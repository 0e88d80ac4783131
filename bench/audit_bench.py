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
from typing import Any

import audit_scores as scores
from isolation import isolate
from options import absolute, keel_parser

HERE = Path(__file__).resolve().parent
DEADLINE_SECONDS = 300
Row = tuple[str, str, str, bool]  # what, result, target, whether it is met

DVWA_MODULES = {"sqli": 89, "sqli_blind": 89, "exec": 78, "xss_r": 79, "open_redirect": 601}
DVWA_LEVELS = ("low", "medium", "high")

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
        *(
            (f"vulnerabilities/{name}/source/{level}.php", cwe)
            for name, cwe in DVWA_MODULES.items()
            for level in DVWA_LEVELS
        ),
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
EDITS = {  # the files' ending, the opening of a function, and the same with one more statement
    "BenchmarkJava": (".java", r"(throws [\w, ]+\{\n)", r"\1        audit.trace(1);\n"),
    "netbox": (".py", r"(?m)^( *)(def \w+\(.*\):\n)", r"\1\2\1    audit.trace(1)\n"),
}
AST_GREP_RULES = {"BenchmarkJava": ("java", "Runtime.getRuntime().exec($A)"), "netbox": ("python", "eval($A)")}


def difference(what: str, true: float, false: float, target: int) -> Row:
    return what, f"{true - false:.1f} ({true:.1f} - {false:.1f})", f"at least {target}", true - false >= target


@dataclass
class Bench:
    clones: Path
    scratch: Path
    keel: str
    ast_grep: str | None
    verbose: bool

    def run(self, *command: str | Path) -> tuple[bytes, float, float]:
        """A program's output, seconds and peak MiB. Unless it is given a cache of its own, it starts with none."""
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
            if process.returncode:
                sys.exit(f"{command} exited with {process.returncode}")
            output.seek(0)
            return output.read(), seconds, usage.ru_maxrss / 1024

    def audit(self, folder: Path, *flags: str | Path) -> Any:
        return json.loads(self.run(self.keel, "audit", folder, "--json", *flags)[0])

    def score(self, name: str, read: Callable[[Path, Any], Iterable[scores.Case]], *flags: str | Path) -> Any:
        cases = list(read(self.clones / name, self.audit(self.clones / name, *flags)["findings"]))
        if self.verbose:
            for group, (true, false) in scores.by_group(cases).items():
                wrong = [c for c in cases if c.group == group and c.is_flaw != c.is_flagged]
                names = " ".join(f"{'-' if c.is_flaw else '+'}{Path(c.name).name}" for c in wrong[:200])
                print(f"{name} {group}: {true:.0f}% true, {false:.0f}% false. {names}", file=sys.stderr)
        return cases

    def owasp(self) -> Iterator[Row]:
        for name, target in (("BenchmarkJava", 90), ("BenchmarkPython", 85)):
            groups = scores.by_group(self.score(name, scores.owasp))
            score = statistics.mean(true - false for true, false in groups.values())
            yield f"OWASP {name}", f"{score:.1f}", f"at least {target}", score >= target

    def securibench(self) -> Iterator[Row]:
        true, false = scores.rates(self.score("securibench-micro", scores.securibench))
        yield "Securibench Micro, bad lines", f"{true:.1f}%", "at least 85%", true >= 85
        yield "Securibench Micro, safe lines", f"{false:.1f}%", "at most 20%", false <= 20

    def xast(self) -> Iterator[Row]:
        for language in ("java", "js", "python3", "go", "php"):
            name = f"ant-application-security-testing-benchmark/sast-{language}"
            true, false = scores.rates(self.score(name, scores.xast, "--rules", HERE / "xast-models"))
            yield difference(f"xAST {language}", true, false, target=60)

    def juliet(self) -> Iterator[Row]:
        true, false = scores.rates(self.score("StaticCodeAnalysisSquared/src/testcases", scores.juliet))
        yield difference("Juliet C#, injection", true, false, target=70)

    def apps(self) -> Iterator[Row]:
        for name, flaws in KNOWN_FLAWS.items():
            flows = scores.flows(self.audit(self.clones / name)["findings"])
            found = {(step["path"], scores.cwe(flow)) for flow in flows for step in flow["flow"]}
            missed = [path for path, cwe in flaws if (path, cwe) not in found]
            result = f"{len(flaws) - len(missed)} of {len(flaws)}" + "".join(f"; not {path}" for path in missed)
            yield f"{name}, known flaws", result, "all", not missed
            if name == "DVWA":
                wrong = [flow for flow in flows if any("impossible" in step["path"] for step in flow["flow"])]
                yield "DVWA, flows in impossible files", str(len(wrong)), "0", not wrong

    def noise(self) -> Iterator[Row]:
        for name in ("netbox", "outline", "jellyfin"):
            summary = self.audit(self.clones / name)["summary"]
            count = summary["high"] + summary["critical"]
            rate = 100_000 * count / summary["lines"]
            result = f"{rate:.1f} ({count} in {summary['lines']:,} lines)"
            yield f"{name}, high or critical in 100k lines", result, "at most 5", rate <= 5

    def timed(self, *commands: list[str | Path], runs: int) -> list[tuple[float, float]]:
        """Each command's median seconds and MiB. They take turns, so that a busy moment slows all alike."""
        samples = [[self.run(*command)[1:] for command in commands] for _ in range(runs)]
        return [(statistics.median(s for s, _ in own), statistics.median(m for _, m in own)) for own in zip(*samples)]

    def speed(self) -> Iterator[Row]:
        if not self.ast_grep:
            sys.exit("The speed benchmark needs --ast-grep: the native program from the npm package @ast-grep/cli.")
        for name, (language, pattern) in AST_GREP_RULES.items():
            rule = self.scratch / "rule.yml"
            rule.write_text(json.dumps({"id": "one", "language": language, "rule": {"pattern": pattern}}))
            folder = self.clones / name
            keel, peer = self.timed([self.keel, "audit", folder], [self.ast_grep, "scan", "-r", rule, folder], runs=7)
            ratio = keel[0] / peer[0]
            result = f"{ratio:.2f}x ({keel[0]:.2f} s, {peer[0]:.2f} s)"
            yield f"{name}, time beside ast-grep", result, "at most 3x", ratio <= 3
            yield f"{name}, memory", f"{keel[1]:.0f} MiB", "under 500 MiB", keel[1] < 500

    def scale(self) -> Iterator[Row]:
        for name in AST_GREP_RULES:
            tenfold = self.scratch / name
            for copy in range(10):
                shutil.copytree(self.clones / name, tenfold / str(copy), symlinks=True, ignore=lambda *_: [".git"])
            one, ten = self.timed([self.keel, "audit", tenfold / "0"], [self.keel, "audit", tenfold], runs=3)
            for what, ratio in (("time", ten[0] / one[0]), ("memory", ten[1] / one[1])):
                yield f"{name}, {what} at ten times the input", f"{ratio:.1f}x", "at most 12x", ratio <= 12

    def rescan(self) -> Iterator[Row]:
        """Edits files spread evenly over a tree, one at a time, by adding a statement to the first function."""
        for name, (ending, opening, statement) in EDITS.items():
            tree = Path(shutil.copytree(self.clones / name, self.scratch / f"edited-{name}", symlinks=True))
            cold: list[str | Path] = [self.keel, "audit", tree, "--json"]
            warm = [*cold, "--cache-dir", self.scratch / "kept"]
            self.run(*warm)
            files = [path for path in sorted(tree.rglob(f"*{ending}")) if re.search(opening, path.read_text())]
            ratios, same = [], 0
            for path in files[len(files) // (2 * EDITED_FILES) :: len(files) // EDITED_FILES][:EDITED_FILES]:
                path.write_text(re.sub(opening, statement, path.read_text(), count=1))
                again, afresh = self.run(*warm), self.run(*cold)
                ratios.append(afresh[1] / again[1])
                same += again[0] == afresh[0]
            middle = statistics.median(ratios)
            result = f"{middle:.1f}x (worst {min(ratios):.1f}x)"
            yield f"{name}, rescan after one edit", result, "at least 4x", middle >= 4
            yield f"{name}, rescans equal to a cold scan", f"{same} of {len(ratios)}", "all", same == len(ratios)

    def shards(self) -> Iterator[Row]:
        names = sorted({"netbox", "outline", "jellyfin", "BenchmarkJava", "BenchmarkPython", *KNOWN_FLAWS})
        different = []
        for name in names:
            parts = [self.scratch / f"shard-{index}.json" for index in (1, 2, 3)]
            for index, part in enumerate(parts, 1):
                part.write_bytes(self.run(self.keel, "audit", self.clones / name, "--shard", f"{index}/3")[0])
            if json.loads(self.run(self.keel, "audit", "merge", *parts, "--json")[0]) != self.audit(self.clones / name):
                different.append(name)
        result = f"{len(names) - len(different)} of {len(names)}" + "".join(f"; not {name}" for name in different)
        yield "Three merged shards equal the whole scan", result, "all", not different


def main() -> int:
    # Speed comes first: a child's peak memory starts from this script's, which reading reports raises.
    parts = ["speed", "scale", "rescan", "shards", "owasp", "securibench", "xast", "juliet", "apps", "noise"]
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--ast-grep", type=absolute)
    parser.add_argument("--only", default=",".join(parts), help=f"some of: {', '.join(parts)}")
    parser.add_argument("--verbose", action="store_true", help="list missed (-) and wrongly flagged (+) cases")
    args = parser.parse_args()
    if not set(chosen := args.only.split(",")) <= set(parts):
        parser.error(f"--only takes: {', '.join(parts)}")
    isolate()
    with tempfile.TemporaryDirectory(prefix="audit-bench-") as scratch:
        bench = Bench(args.clones.resolve(), Path(scratch), args.keel, args.ast_grep, args.verbose)
        rows = [row for part in chosen for row in getattr(bench, part)()]
    print("| Measure | Result | Target |\n|---|---|---|")
    for what, result, target, is_met in rows:
        print(f"| {what} | {result} | {target}{'' if is_met else ': missed'} |")
    return 0 if all(is_met for *_, is_met in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
