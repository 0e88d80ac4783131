#!/usr/bin/env python3
"""Check the lockfile readers, version ordering and advisory ranges against public samples.

    dependency_bench.py CLONES [--keel PROGRAM] [--verbose]

CLONES holds clones of google/osv-scalibr and pypa/advisory-database under their own names. Nothing in them is
built or run: what osv-scalibr expects of each sample is read from the text of its tests.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from isolation import isolate
from options import keel_parser

Row = tuple[str, int, list[str]]  # what, how many cases, those that disagree

READERS = {
    "javascript/packagelockjson": "package-lock.json",
    "javascript/pnpmlock": "pnpm-lock.yaml",
    "javascript/yarnlock": "yarn.lock",
    "python/requirements": "requirements.txt",
    "python/pipfilelock": "Pipfile.lock",
    "python/poetrylock": "poetry.lock",
    "python/uvlock": "uv.lock",
    "dotnet/packageslockjson": "packages.lock.json",
    "rust/cargolock": "Cargo.lock",
    "golang/gomod": "go.mod",
    "java/pomxml": "pom.xml",
    "java/gradlelockfile": "gradle.lockfile",
    "ruby/gemfilelock": "Gemfile.lock",
    "php/composerlock": "composer.lock",
}
# By the samples' name: OSV's ecosystem, a lockfile, and its text for packages and versions.
ORDERS: dict[str, tuple[str, str, Callable[[list[tuple[str, str]]], str]]] = {
    "semver": (
        "npm",
        "package-lock.json",
        lambda pins: json.dumps({"packages": {f"node_modules/{n}": {"version": v} for n, v in pins}}),
    ),
    "pypi": ("PyPI", "Pipfile.lock", lambda pins: json.dumps({"default": {n: {"version": v} for n, v in pins}})),
    "nuget": (
        "NuGet",
        "packages.lock.json",
        lambda pins: json.dumps({"dependencies": {"net8.0": {n: {"resolved": v} for n, v in pins}}}),
    ),
    "maven": ("Maven", "gradle.lockfile", lambda pins: "".join(f"{n}:{v}=runtime\n" for n, v in pins)),
    "rubygems": ("RubyGems", "Gemfile.lock", lambda pins: "GEM\n" + "".join(f"    {n} ({v})\n" for n, v in pins)),
    "packagist": (
        "Packagist",
        "composer.lock",
        lambda pins: json.dumps({"packages": [{"name": n, "version": v} for n, v in pins]}),
    ),
}


@dataclass
class Bench:
    clones: Path
    scratch: Path
    keel: str

    def folder(self, name: str) -> Path:
        shutil.rmtree(self.scratch / name, ignore_errors=True)
        (self.scratch / name).mkdir()
        return self.scratch / name

    def run(self, *arguments: str | Path) -> Any:
        done = subprocess.run(
            [self.keel, *arguments],
            capture_output=True,
            timeout=300,
            check=False,
            env={"HOME": str(self.scratch), "PATH": os.defpath},
        )
        return json.loads(done.stdout or sys.exit(done.stderr.decode()))

    def readers(self) -> Iterator[Row]:
        for name, lockfile in READERS.items():
            folder = self.clones / "osv-scalibr/extractor/filesystem/language" / name
            tests = "".join(path.read_text() for path in sorted(folder.glob("*_test.go")))
            cases: dict[str, set[tuple[str, str]]] = {}
            for case in re.split(r"\n\t\t\{\n", tests):
                sample = re.search(r'[pP]ath: +"(testdata/[^"]+)"', case)
                if sample and "antPackages" in case and (folder / sample[1]).is_file():
                    pins = re.findall(r'\tName: +"([^"]*)",\n\s*(?:Version: +"([^"]*)")?', case.split("antPackages")[1])
                    pins += re.findall(r'pkg\(t, "([^"]*)", "([^"]*)"', case)
                    cases.setdefault(sample[1], {(n, v.lstrip("v")) for n, v in pins if v and n != "stdlib"})
            wrong = []
            for sample_path, expected in cases.items():
                shutil.copytree(folder / "testdata", project := self.folder("project"), dirs_exist_ok=True)
                copy = (project / sample_path.removeprefix("testdata/")).with_name(lockfile)
                copy = copy.with_name("npm-shrinkwrap.json") if sample_path.endswith("shrinkwrap.json") else copy
                shutil.copy(folder / sample_path, copy)
                if (sums := (folder / sample_path).with_suffix(".sum")).exists():
                    shutil.copy(sums, copy.with_name("go.sum"))
                target = project if lockfile == "pom.xml" else copy
                found = {
                    (":".join(filter(None, [item.get("group"), item["name"]])), item["version"].lstrip("v"))
                    for item in self.run("sbom", target)["components"]
                    for use in item["evidence"]["occurrences"]
                    if "version" in item and (target == copy or project / use["location"] == copy)
                }
                if found != expected:
                    wrong.append(f"{sample_path}: missing {sorted(expected - found)}, extra {sorted(found - expected)}")
            yield f"Samples of {lockfile}", len(cases), wrong

    def orders(self) -> Iterator[Row]:
        """For "A < B", a flaw fixed in B affects A. For "A = B" and "A > B" it does not."""
        for name, (ecosystem, lockfile, render) in ORDERS.items():
            lines = [
                line.split()
                for path in sorted(self.clones.glob(f"osv-scalibr/semantic/testdata/{name}-*.txt"))
                for line in path.read_text().splitlines()
            ]
            # In these two lockfiles, such text is not a version.
            cases = [
                line
                for line in lines
                if len(line) == 3
                and line[1] in "<=>"
                and not (name == "rubygems" and "-" in line[0])
                and (name != "semver" or line[0][0].isdigit())
            ]
            project, database = self.folder("project"), self.folder("database")
            names = [f"g:p{index}" if name == "maven" else f"p{index}" for index in range(len(cases))]
            (project / lockfile).write_text(render([(package, case[0]) for package, case in zip(names, cases)]))
            for package, case in zip(names, cases):
                ranges = [{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": case[2]}]}]
                affected = [{"package": {"ecosystem": ecosystem, "name": package}, "ranges": ranges}]
                (database / f"{package}.json").write_text(json.dumps({"id": package, "affected": affected}))
            flagged = {item["rule"] for item in self.run("audit", project, "--osv-db", database, "--json")["findings"]}
            wrong = [" ".join(case) for package, case in zip(names, cases) if (package in flagged) != (case[1] == "<")]
            yield f"Pairs of {ecosystem} versions", len(cases), wrong

    def ranges(self) -> Iterator[Row]:
        """Each record lists its affected releases beside its ranges. Keel gets the ranges alone, and must agree."""
        project, database = self.folder("project"), self.folder("database")
        expected = {}
        for index, path in enumerate(sorted(self.clones.glob("advisory-database/vulns/*/PYSEC-*.yaml"))):
            text = path.read_text()
            listing = re.search(r"(?m)^ *versions:\n((?: +- .*\n)+)", text)
            if not listing or text.count("package:") != 1 or "withdrawn:" in text or "ECOSYSTEM" not in text:
                continue
            listed = [line.strip(" -\"'") for line in listing[1].splitlines()]
            bounds = re.findall(r"(?:introduced|fixed|last_affected): [\"']?([^\s\"']+)", text)
            fixes = [fix for fix in re.findall(r"fixed: [\"']?([^\s\"']+)", text) if not re.fullmatch(r"\w{40}", fix)]
            versions = {*fixes, listed[0], listed[-1], *(bound for bound in bounds if bound in listed)}
            ranges_only = re.sub(r"(?m)^( +name:) .*", rf"\1 p{index}", text.replace(listing[0], ""), count=1)
            (database / path.name).write_text(ranges_only)
            expected.update({(f"p{index}", version): (path.stem, version in listed) for version in versions})
        pins = [{"name": package, "version": version} for package, version in expected]
        (project / "uv.lock").write_text(
            "".join('[[package]]\nname = "{name}"\nversion = "{version}"\n'.format(**pin) for pin in pins)
        )
        findings = self.run("audit", project, "--osv-db", database, "--json")["findings"]
        flagged = {(item["package"]["name"], item["package"]["version"]) for item in findings}
        wrong = [f"{record} {pin[1]}" for pin, (record, is_listed) in expected.items() if (pin in flagged) != is_listed]
        yield "Versions at the bounds of PyPA's advisories", len(expected), wrong


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--verbose", action="store_true", help="list the cases that disagree")
    args = parser.parse_args()
    isolate()
    with tempfile.TemporaryDirectory(prefix="dependency-bench-") as scratch:
        bench = Bench(args.clones.resolve(), Path(scratch), args.keel)
        print("| Cases | Agree |\n|---|--:|")
        for what, count, wrong in (row for part in (bench.readers, bench.orders, bench.ranges) for row in part()):
            print(f"| {what} | {count - len(wrong):,} of {count:,} |", flush=True)
            for case in wrong[:25] if args.verbose else []:
                print(f"    {case}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
