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
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from isolation import isolate
from options import keel_parser

MAX_LISTED_CASES = 25

# From a folder of osv-scalibr's extractors to the name of the lockfile that its samples stand for.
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


class Row(NamedTuple):
    """One line of the table that the script prints."""

    title: str
    cases: int
    disagreements: list[str]


class Pin(NamedTuple):
    """A package at one version."""

    name: str
    version: str


class Comparison(NamedTuple):
    """A line of osv-scalibr's samples, such as "1.0 < 1.1"."""

    left: str
    operator: str
    right: str


class Ecosystem(NamedTuple):
    osv_name: str
    lockfile: str
    render_lockfile: Callable[[list[Pin]], str]


def npm_lockfile(pins: list[Pin]) -> str:
    packages = {f"node_modules/{pin.name}": {"version": pin.version} for pin in pins}
    return json.dumps({"packages": packages})


def pipenv_lockfile(pins: list[Pin]) -> str:
    packages = {pin.name: {"version": pin.version} for pin in pins}
    return json.dumps({"default": packages})


def nuget_lockfile(pins: list[Pin]) -> str:
    packages = {pin.name: {"resolved": pin.version} for pin in pins}
    return json.dumps({"dependencies": {"net8.0": packages}})


def gradle_lockfile(pins: list[Pin]) -> str:
    return "".join(f"{pin.name}:{pin.version}=runtime\n" for pin in pins)


def bundler_lockfile(pins: list[Pin]) -> str:
    return "GEM\n" + "".join(f"    {pin.name} ({pin.version})\n" for pin in pins)


def composer_lockfile(pins: list[Pin]) -> str:
    packages = [{"name": pin.name, "version": pin.version} for pin in pins]
    return json.dumps({"packages": packages})


def uv_lockfile(pins: Iterable[Pin]) -> str:
    return "".join(f'[[package]]\nname = "{pin.name}"\nversion = "{pin.version}"\n' for pin in pins)


# By the name that osv-scalibr's files of comparisons start with.
ECOSYSTEMS = {
    "semver": Ecosystem("npm", "package-lock.json", npm_lockfile),
    "pypi": Ecosystem("PyPI", "Pipfile.lock", pipenv_lockfile),
    "nuget": Ecosystem("NuGet", "packages.lock.json", nuget_lockfile),
    "maven": Ecosystem("Maven", "gradle.lockfile", gradle_lockfile),
    "rubygems": Ecosystem("RubyGems", "Gemfile.lock", bundler_lockfile),
    "packagist": Ecosystem("Packagist", "composer.lock", composer_lockfile),
}


def expected_pins_by_sample(extractor: Path) -> dict[str, set[Pin]]:
    """Reads an extractor's table-driven Go tests. If several cases use one sample, the first counts."""
    tests = "".join(path.read_text() for path in sorted(extractor.glob("*_test.go")))
    expected: dict[str, set[Pin]] = {}
    for case in tests.split("\n\t\t{\n"):
        sample = re.search(r'[pP]ath: +"(testdata/[^"]+)"', case)
        # The field is spelled both WantPackages and wantPackages.
        if not sample or "antPackages" not in case:
            continue
        if (extractor / sample[1]).is_file():
            expected.setdefault(sample[1], wanted_pins(case))
    return expected


def wanted_pins(case: str) -> set[Pin]:
    """A Go test writes a package either as a struct or as a call of its helper `pkg`."""
    wanted = case.split("antPackages")[1]
    structs = re.findall(r'\tName: +"([^"]*)",\n\s*(?:Version: +"([^"]*)")?', wanted)
    calls = re.findall(r'pkg\(t, "([^"]*)", "([^"]*)"', case)
    pins = set()
    for name, version in structs + calls:
        if version and name != "stdlib":
            pins.add(Pin(name, version.lstrip("v")))
    return pins


def component_pin(component: dict[str, Any]) -> Pin:
    """A component of Keel's bill of materials, as osv-scalibr would name it."""
    name = component["name"]
    if component.get("group"):
        name = f"{component['group']}:{name}"
    return Pin(name, component["version"].lstrip("v"))


def read_comparisons(clones: Path, name: str) -> Iterator[Comparison]:
    for path in sorted(clones.glob(f"osv-scalibr/semantic/testdata/{name}-*.txt")):
        for line in path.read_text().splitlines():
            words = line.split()
            if len(words) != 3:
                continue
            comparison = Comparison(*words)
            if comparison.operator in "<=>" and fits_lockfile(name, comparison.left):
                yield comparison


def fits_lockfile(ecosystem: str, version: str) -> bool:
    """In two of the lockfiles, some of the samples' text would not be read as a version."""
    if ecosystem == "rubygems":
        return "-" not in version
    if ecosystem == "semver":
        return version[0].isdigit()
    return True


def advisory(ecosystem: Ecosystem, package: str, fixed: str) -> str:
    """An OSV record that affects every version below `fixed`. Its id is the package's name."""
    ranges = [{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": fixed}]}]
    affected = [{"package": {"ecosystem": ecosystem.osv_name, "name": package}, "ranges": ranges}]
    return json.dumps({"id": package, "affected": affected})


def is_usable_record(record: str) -> bool:
    is_about_one_package = record.count("package:") == 1
    has_version_ranges = "ECOSYSTEM" in record
    return is_about_one_package and has_version_ranges and "withdrawn:" not in record


def boundary_versions(record: str, listed: list[str]) -> set[str]:
    """The first and last affected release, each fix, and each affected release that bounds a range."""
    versions = {listed[0], listed[-1]}
    for fix in re.findall(r"fixed: [\"']?([^\s\"']+)", record):
        is_commit = re.fullmatch(r"\w{40}", fix)
        if not is_commit:
            versions.add(fix)
    for bound in re.findall(r"(?:introduced|fixed|last_affected): [\"']?([^\s\"']+)", record):
        if bound in listed:
            versions.add(bound)
    return versions


@dataclass
class Bench:
    """The methods `readers`, `orders` and `ranges` each yield rows of the table."""

    clones: Path
    scratch: Path
    keel: str

    def empty_folder(self, name: str) -> Path:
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
        if not done.stdout:
            sys.exit(done.stderr.decode())
        return json.loads(done.stdout)

    def findings(self, project: Path, database: Path) -> Any:
        return self.run("audit", project, "--osv-db", database, "--json")["findings"]

    def readers(self) -> Iterator[Row]:
        for name, lockfile in READERS.items():
            extractor = self.clones / "osv-scalibr/extractor/filesystem/language" / name
            samples = expected_pins_by_sample(extractor)
            wrong = []
            for sample, expected in samples.items():
                found = self.read_sample(extractor, sample, lockfile)
                if found != expected:
                    missing = sorted(tuple(pin) for pin in expected - found)
                    extra = sorted(tuple(pin) for pin in found - expected)
                    wrong.append(f"{sample}: missing {missing}, extra {extra}")
            yield Row(f"Samples of {lockfile}", len(samples), wrong)

    def read_sample(self, extractor: Path, sample: str, lockfile: str) -> set[Pin]:
        """What Keel finds in a sample, once it has a lockfile's name. The files that it may refer to lie beside it."""
        project = self.empty_folder("project")
        shutil.copytree(extractor / "testdata", project, dirs_exist_ok=True)
        file_name = "npm-shrinkwrap.json" if sample.endswith("shrinkwrap.json") else lockfile
        copy = (project / sample.removeprefix("testdata/")).with_name(file_name)
        shutil.copy(extractor / sample, copy)
        checksums = (extractor / sample).with_suffix(".sum")
        if checksums.exists():
            shutil.copy(checksums, copy.with_name("go.sum"))

        # A POM may have a parent in another folder, so its whole project is read and the other files are left out.
        is_pom = lockfile == "pom.xml"
        found = set()
        for component in self.run("sbom", project if is_pom else copy)["components"]:
            for occurrence in component["evidence"]["occurrences"]:
                is_in_sample = not is_pom or project / occurrence["location"] == copy
                if "version" in component and is_in_sample:
                    found.add(component_pin(component))
        return found

    def orders(self) -> Iterator[Row]:
        """For "A < B", a flaw fixed in B affects A. For "A = B" and "A > B" it does not."""
        for name, ecosystem in ECOSYSTEMS.items():
            # Each comparison gets a package of its own. Maven's names need a group.
            prefix = "g:p" if name == "maven" else "p"
            comparisons = read_comparisons(self.clones, name)
            cases = {f"{prefix}{index}": comparison for index, comparison in enumerate(comparisons)}

            project = self.empty_folder("project")
            pins = [Pin(package, comparison.left) for package, comparison in cases.items()]
            (project / ecosystem.lockfile).write_text(ecosystem.render_lockfile(pins))
            database = self.empty_folder("database")
            for package, comparison in cases.items():
                (database / f"{package}.json").write_text(advisory(ecosystem, package, fixed=comparison.right))

            flagged = {finding["rule"] for finding in self.findings(project, database)}
            wrong = []
            for package, comparison in cases.items():
                is_affected = comparison.operator == "<"
                if (package in flagged) != is_affected:
                    wrong.append(" ".join(comparison))
            yield Row(f"Pairs of {ecosystem.osv_name} versions", len(cases), wrong)

    def ranges(self) -> Iterator[Row]:
        """Each record lists its affected releases beside its ranges. Keel gets the ranges alone, and must agree."""
        project = self.empty_folder("project")
        database = self.empty_folder("database")
        record_ids: dict[Pin, str] = {}
        affected = set()
        for index, path in enumerate(sorted(self.clones.glob("advisory-database/vulns/*/PYSEC-*.yaml"))):
            record = path.read_text()
            listing = re.search(r"(?m)^ *versions:\n((?: +- .*\n)+)", record)
            if not listing or not is_usable_record(record):
                continue

            # Each record gets a package of its own, so that no other record can flag its versions.
            package = f"p{index}"
            ranges_only = record.replace(listing[0], "")
            renamed = re.sub(r"(?m)^( +name:) .*", rf"\1 {package}", ranges_only, count=1)
            (database / path.name).write_text(renamed)

            listed = [line.strip(" -\"'") for line in listing[1].splitlines()]
            for version in boundary_versions(record, listed):
                pin = Pin(package, version)
                record_ids[pin] = path.stem
                if version in listed:
                    affected.add(pin)

        (project / "uv.lock").write_text(uv_lockfile(record_ids.keys()))
        flagged = set()
        for finding in self.findings(project, database):
            flagged.add(Pin(finding["package"]["name"], finding["package"]["version"]))

        wrong = []
        for pin, record_id in record_ids.items():
            if (pin in flagged) != (pin in affected):
                wrong.append(f"{record_id} {pin.version}")
        yield Row("Versions at the bounds of PyPA's advisories", len(record_ids), wrong)


def print_row(row: Row, verbose: bool) -> None:
    agreeing = row.cases - len(row.disagreements)
    print(f"| {row.title} | {agreeing:,} of {row.cases:,} |", flush=True)
    if verbose:
        for case in row.disagreements[:MAX_LISTED_CASES]:
            print(f"    {case}", file=sys.stderr)


def main() -> int:
    parser = keel_parser(__doc__)
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--verbose", action="store_true", help="list the cases that disagree")
    args = parser.parse_args()
    isolate()
    with tempfile.TemporaryDirectory(prefix="dependency-bench-") as scratch:
        bench = Bench(args.clones.resolve(), Path(scratch), args.keel)
        print("| Cases | Agree |\n|---|--:|")
        for part in (bench.readers, bench.orders, bench.ranges):
            for row in part():
                print_row(row, args.verbose)
    return 0


if __name__ == "__main__":
    sys.exit(main())
