#!/usr/bin/env python3
"""Make a release: `package` on each platform, then `feed` once over all that they wrote. See docs/releasing.md."""

from __future__ import annotations

import argparse
import base64
import datetime
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import notices

HERE = Path(__file__).resolve().parent
DEFAULT_OUT = Path("artifacts/release")
PLATFORMS = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"]
PACKAGE_SUFFIXES = [".gz", ".zip", ".msi", ".nupkg", ".vsix", ".tgz", ".whl"]
MAX_BINARY_BYTES = 64 * 2**20
# This many of the latest earlier releases get a delta to the new one.
MAX_DELTAS = 3
# The checksum that the installers hold for a platform that the release does not have.
NO_CHECKSUM = "0" * 64
# The object identifier of the curve, as DER encodes it.
P256_OID = bytes.fromhex("2a8648ce3d030107")

VERSION = re.compile(r"(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}")
BINARY_NAME = re.compile(rf"keel-(?P<version>\d+\.\d+\.\d+)-(?P<platform>{'|'.join(PLATFORMS)})(\.exe)?")


class Binary(NamedTuple):
    """A stamped binary that `package` wrote."""

    version: str
    platform: str
    path: Path


def run(*command: str | Path) -> bytes:
    try:
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=1800).stdout
    except FileNotFoundError:
        sys.exit(f"{command[0]} is not installed.")
    except subprocess.SubprocessError as error:
        sys.exit(str(error))


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def public_key(pem: Path, is_private: bool) -> bytes:
    """As the binary holds it: SubjectPublicKeyInfo, in base64."""
    direction = "-pubout" if is_private else "-pubin"
    der = run("openssl", "pkey", "-in", pem, direction, "-outform", "DER")
    if P256_OID not in der:
        sys.exit(f"{pem} is not a key on the curve P-256. docs/releasing.md shows how to make one.")
    return base64.b64encode(der)


def stamped(binary: bytes, *lines: bytes) -> bytes:
    """The binary with the lines in place of the dots of its release stamp."""
    blank = (HERE.parent / "src/Keel.Platform/release.txt").read_bytes()
    heading = blank.split(b"\n")[0]
    text = b"\n".join([heading, *lines]) + b"\n"
    if binary.count(blank) != 1 or len(text) > len(blank):
        sys.exit("Cannot stamp it. Give a binary straight from scripts/publish, and an address under 800 characters.")
    return binary.replace(blank, text.ljust(len(blank)))


def is_feed_address(url: str) -> bool:
    return urlsplit(url).scheme in ("http", "https") and url.endswith("/latest.json")


def check_package_arguments(args: argparse.Namespace) -> None:
    if not VERSION.fullmatch(args.version):
        sys.exit(f"--version takes three numbers, such as 1.2.3, not '{args.version}'.")
    if (args.feed is None) != (args.public_key is None):
        sys.exit("Give both --feed and --public-key, or neither.")
    if args.feed and not is_feed_address(args.feed):
        sys.exit("--feed takes the address at which latest.json will be.")
    if args.binary.stat().st_size > MAX_BINARY_BYTES:
        sys.exit(f"{args.binary} is over 64 MiB.")


def package(args: argparse.Namespace) -> None:
    check_package_arguments(args)
    stamp_lines = [args.version.encode()]
    if args.feed:
        stamp_lines.append(args.feed.encode())
        stamp_lines.append(public_key(args.public_key, is_private=False))

    name = f"keel-{args.version}-{args.platform}"
    suffix = ".exe" if args.platform.startswith("win") else ""
    args.out.mkdir(parents=True, exist_ok=True)
    binary = args.out / f"{name}{suffix}"
    binary.write_bytes(stamped(args.binary.read_bytes(), *stamp_lines))
    binary.chmod(0o755)
    if args.platform.startswith("osx"):
        run("codesign", "--force", "--sign", "-", binary)  # The stamp has broken the linker's signature.

    reported_version = run(binary.resolve(), "--version").decode().strip()
    if reported_version != args.version:
        sys.exit(f"{binary} does not report the version {args.version}.")
    if not args.no_archive:
        write_archive(binary, suffix, args.out / name)


def write_archive(binary: Path, suffix: str, base: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, base.name)
        (folder / "completions").mkdir(parents=True)
        shutil.copy(binary, folder / f"keel{suffix}")
        shutil.copy(HERE.parent / "LICENSE", folder)
        (folder / "THIRD-PARTY-NOTICES.txt").write_text(notices.render(), encoding="utf-8")
        shutil.copytree(HERE.parent / "src/Keel.Cli/Commands/Completions", folder / "completions", dirs_exist_ok=True)
        archive_format = "zip" if suffix == ".exe" else "gztar"
        shutil.make_archive(str(base), archive_format, root_dir=scratch, base_dir=base.name)


def find_binaries(folder: Path) -> list[Binary]:
    """The oldest version comes first."""
    binaries = []
    for path in folder.glob("*"):
        match = BINARY_NAME.fullmatch(path.name)
        if match:
            binaries.append(Binary(match["version"], match["platform"], path))
    return sorted(binaries, key=lambda binary: parse_version(binary.version))


def parse_version(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def manifest_entry(path: Path, **more: object) -> dict[str, object]:
    return {"url": path.name, "sha256": sha256(path), "size": path.stat().st_size, **more}


def write_deltas(new: Binary, previous_folders: list[Path]) -> dict[str, object]:
    """Returns the manifest's entry for each delta, by the version that it starts from."""
    earlier: dict[str, Path] = {}
    for folder in previous_folders:
        for old in find_binaries(folder):
            is_older = parse_version(old.version) < parse_version(new.version)
            if is_older and old.platform == new.platform:
                earlier[old.version] = old.path

    entries: dict[str, object] = {}
    for version in sorted(earlier, key=parse_version)[-MAX_DELTAS:]:
        delta = new.path.with_name(f"keel-{version}-to-{new.version}-{new.platform}.zst")
        run("zstd", "-qqf", "-9", "--long=28", f"--patch-from={earlier[version]}", new.path, "-o", delta)
        entries[version] = manifest_entry(delta, from_sha256=sha256(earlier[version]))
    return entries


def write_signed_manifest(args: argparse.Namespace, version: str, binaries: list[Binary]) -> None:
    platforms = {}
    for binary in binaries:
        deltas = write_deltas(binary, args.previous)
        platforms[binary.platform] = manifest_entry(binary.path, filename=binary.path.name, deltas=deltas)

    now = datetime.datetime.now(datetime.timezone.utc).isoformat(timespec="seconds")
    content = {"schema_version": 1, "latest": version, "released_at": now, "platforms": platforms}
    manifest = args.out / "latest.json"
    manifest.write_text(json.dumps(content, indent=2) + "\n")
    run("openssl", "dgst", "-sha256", "-sign", args.private_key, "-out", f"{manifest}.sig", manifest)


def write_checksums(folder: Path) -> dict[str, str]:
    """Returns the checksum of each package, by its file name."""
    packages = sorted(path for path in folder.iterdir() if path.suffix in PACKAGE_SUFFIXES)
    checksums = {path.name: sha256(path) for path in packages}
    lines = [f"{checksum}  {name}\n" for name, checksum in checksums.items()]
    (folder / "SHA256SUMS").write_text("".join(lines))
    return checksums


def write_installers(folder: Path, version: str, url: str, checksums: dict[str, str]) -> None:
    values = {"version": version, "url": url.rstrip("/")}
    for platform in PLATFORMS:
        values[platform] = checksums.get(f"keel-{version}-{platform}.tar.gz", NO_CHECKSUM)
    for name in ("install.sh", "keel.rb"):
        template = (HERE / name).read_text()
        (folder / name).write_text(fill_template(template, values))


def fill_template(template: str, values: dict[str, str]) -> str:
    """Replaces each @name@ that has a value, and leaves the others."""
    return re.sub(r"@([\w-]+)@", lambda match: values.get(match[1], match[0]), template)


def feed(args: argparse.Namespace) -> None:
    binaries = find_binaries(args.out)
    key = public_key(args.private_key, is_private=True)
    versions = {binary.version for binary in binaries}
    if len(versions) != 1:
        sys.exit(f"{args.out} must hold what 'package' wrote for one version.")
    if any(key not in binary.path.read_bytes() for binary in binaries):
        sys.exit("A binary has another key or none, and could never be updated again. Check --public-key.")
    if not re.fullmatch(r"[\w:/.~%+-]*", args.url):
        sys.exit("--url holds characters that cannot go into a script.")

    version = binaries[0].version
    write_signed_manifest(args, version, binaries)
    checksums = write_checksums(args.out)
    write_installers(args.out, version, args.url, checksums)


def define_package(command: argparse.ArgumentParser) -> None:
    command.add_argument("binary", type=Path, help="as scripts/publish left it")
    command.add_argument("--version", required=True)
    command.add_argument("--platform", required=True, choices=PLATFORMS)
    command.add_argument("--feed", help="the address of latest.json; without it, the binary cannot update itself")
    command.add_argument("--public-key", type=Path, help="a PEM file")
    command.add_argument("--no-archive", action="store_true", help="write only the binary")
    command.add_argument("--out", type=Path, default=DEFAULT_OUT)
    command.set_defaults(run=package)


def define_feed(command: argparse.ArgumentParser) -> None:
    command.add_argument("--private-key", type=Path, required=True, help="a PEM file")
    command.add_argument("--previous", type=Path, nargs="*", default=[], help="folders with earlier releases' binaries")
    command.add_argument("--url", default="", help="where this release's files will be")
    command.add_argument("--out", type=Path, default=DEFAULT_OUT)
    command.set_defaults(run=feed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    define_package(commands.add_parser("package", help="stamp this platform's binary, and make its archive"))
    define_feed(
        commands.add_parser("feed", help="write the deltas, the signed manifest, the checksums and the installers")
    )
    args = parser.parse_args()
    try:
        args.run(args)
    except OSError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
