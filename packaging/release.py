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
from urllib.parse import urlsplit

import notices

HERE = Path(__file__).resolve().parent
PLATFORMS = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"]
PACKAGES = [".gz", ".zip", ".msi", ".nupkg", ".vsix", ".tgz", ".whl"]
MAX_BYTES, DELTAS = 64 * 2**20, 3
BINARY = re.compile(rf"keel-(\d+\.\d+\.\d+)-({'|'.join(PLATFORMS)})(\.exe)?")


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
    der = run("openssl", "pkey", "-in", pem, "-pubout" if is_private else "-pubin", "-outform", "DER")
    if bytes.fromhex("2a8648ce3d030107") not in der:
        sys.exit(f"{pem} is not a key on the curve P-256. docs/releasing.md shows how to make one.")
    return base64.b64encode(der)


def stamped(binary: bytes, *lines: bytes) -> bytes:
    """The binary with the lines in place of the dots of its release stamp."""
    blank = (HERE.parent / "src/Keel.Platform/release.txt").read_bytes()
    text = b"\n".join([blank.split(b"\n")[0], *lines, b""])
    if binary.count(blank) != 1 or len(text) > len(blank):
        sys.exit("Cannot stamp it. Give a binary straight from scripts/publish, and an address under 800 characters.")
    return binary.replace(blank, text.ljust(len(blank)))


def package(given: argparse.Namespace) -> None:
    if not re.fullmatch(r"(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}", given.version):
        sys.exit(f"--version takes three numbers, such as 1.2.3, not '{given.version}'.")
    if (given.feed is None) != (given.public_key is None):
        sys.exit("Give both --feed and --public-key, or neither.")
    if given.feed and (urlsplit(given.feed).scheme not in ("http", "https") or not given.feed.endswith("/latest.json")):
        sys.exit("--feed takes the address at which latest.json will be.")
    if given.binary.stat().st_size > MAX_BYTES:
        sys.exit(f"{given.binary} is over 64 MiB.")

    name, suffix = f"keel-{given.version}-{given.platform}", ".exe" if given.platform.startswith("win") else ""
    feed = [given.feed.encode(), public_key(given.public_key, is_private=False)] if given.feed else []
    given.out.mkdir(parents=True, exist_ok=True)
    binary = given.out / f"{name}{suffix}"
    binary.write_bytes(stamped(given.binary.read_bytes(), given.version.encode(), *feed))
    binary.chmod(0o755)
    if given.platform.startswith("osx"):
        run("codesign", "--force", "--sign", "-", binary)  # The stamp has broken the linker's signature.
    if run(binary.resolve(), "--version").decode().strip() != given.version:
        sys.exit(f"{binary} does not report the version {given.version}.")
    if not given.no_archive:
        archive(binary, suffix, given.out / name)


def archive(binary: Path, suffix: str, base: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, base.name)
        (folder / "completions").mkdir(parents=True)
        shutil.copy(binary, folder / f"keel{suffix}")
        shutil.copy(HERE.parent / "LICENSE", folder)
        (folder / "THIRD-PARTY-NOTICES.txt").write_text(notices.render(), encoding="utf-8")
        shutil.copytree(HERE.parent / "src/Keel.Cli/Commands/Completions", folder / "completions", dirs_exist_ok=True)
        shutil.make_archive(str(base), "zip" if suffix else "gztar", scratch, base.name)


def binaries(folder: Path) -> list[tuple[str, str, Path]]:
    """The version, platform and path of each, from the oldest."""
    found = [(match[1], match[2], path) for path in folder.glob("*") if (match := BINARY.fullmatch(path.name))]
    return sorted(found, key=lambda item: numbers(item[0]))


def numbers(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def described(path: Path, **more: object) -> dict[str, object]:
    return {"url": path.name, "sha256": sha256(path), "size": path.stat().st_size, **more}


def deltas(new: Path, version: str, platform: str, previous: list[Path]) -> dict[str, object]:
    earlier = {
        old: path
        for folder in previous
        for old, own, path in binaries(folder)
        if own == platform and numbers(old) < numbers(version)
    }
    made: dict[str, object] = {}
    for old in sorted(earlier, key=numbers)[-DELTAS:]:
        delta = new.with_name(f"keel-{old}-to-{version}-{platform}.zst")
        run("zstd", "-qqf", "-9", "--long=28", f"--patch-from={earlier[old]}", new, "-o", delta)
        made[old] = described(delta, from_sha256=sha256(earlier[old]))
    return made


def filled(template: str, values: dict[str, str]) -> str:
    return re.sub(r"@([\w-]+)@", lambda match: values.get(match[1], match[0]), (HERE / template).read_text())


def feed(given: argparse.Namespace) -> None:
    found, key = binaries(given.out), public_key(given.private_key, is_private=True)
    if len({version for version, _, _ in found}) != 1:
        sys.exit(f"{given.out} must hold what 'package' wrote for one version.")
    if any(key not in path.read_bytes() for _, _, path in found):
        sys.exit("A binary has another key or none, and could never be updated again. Check --public-key.")
    if not re.fullmatch(r"[\w:/.~%+-]*", given.url):
        sys.exit("--url holds characters that cannot go into a script.")

    version, manifest = found[0][0], given.out / "latest.json"
    platforms = {
        platform: described(path, filename=path.name, deltas=deltas(path, version, platform, given.previous))
        for _, platform, path in found
    }
    now = datetime.datetime.now(datetime.timezone.utc).isoformat(timespec="seconds")
    content = {"schema_version": 1, "latest": version, "released_at": now, "platforms": platforms}
    manifest.write_text(json.dumps(content, indent=2) + "\n")
    run("openssl", "dgst", "-sha256", "-sign", given.private_key, "-out", f"{manifest}.sig", manifest)

    packages = sorted(path for path in given.out.iterdir() if path.suffix in PACKAGES)
    sums = {path.name: sha256(path) for path in packages}
    (given.out / "SHA256SUMS").write_text("".join(f"{digest}  {name}\n" for name, digest in sums.items()))
    values = {platform: sums.get(f"keel-{version}-{platform}.tar.gz", "0" * 64) for platform in PLATFORMS}
    values |= {"version": version, "url": given.url.rstrip("/")}
    for template in ("install.sh", "keel.rb"):
        (given.out / template).write_text(filled(template, values))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    one = commands.add_parser("package", help="stamp this platform's binary, and make its archive")
    one.add_argument("binary", type=Path, help="as scripts/publish left it")
    one.add_argument("--version", required=True)
    one.add_argument("--platform", required=True, choices=PLATFORMS)
    one.add_argument("--feed", help="the address of latest.json; without it, the binary cannot update itself")
    one.add_argument("--public-key", type=Path, help="a PEM file")
    one.add_argument("--no-archive", action="store_true", help="write only the binary")
    one.set_defaults(run=package)
    whole = commands.add_parser("feed", help="write the deltas, the signed manifest, the checksums and the installers")
    whole.add_argument("--private-key", type=Path, required=True, help="a PEM file")
    whole.add_argument("--previous", type=Path, nargs="*", default=[], help="folders with earlier releases' binaries")
    whole.add_argument("--url", default="", help="where this release's files will be")
    whole.set_defaults(run=feed)
    for command in (one, whole):
        command.add_argument("--out", type=Path, default=Path("artifacts/release"))
    given = parser.parse_args()
    try:
        given.run(given)
    except OSError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
