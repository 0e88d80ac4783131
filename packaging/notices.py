#!/usr/bin/env python3
"""Print the licences of all that is built into the binary, from the packages that the build installed."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"(?i)licen[sc]e|notice|copying")


class Notice(NamedTuple):
    """What is printed for one package."""

    title: str
    paragraphs: list[str]


def licence_texts(folder: Path) -> list[str]:
    files = sorted(path for path in folder.iterdir() if path.is_file() and LICENCE_FILE.search(path.name))
    return [path.read_text(encoding="utf-8-sig", errors="replace").strip() for path in files]


def standard_licence(name: str, expression: str | None) -> str:
    """The text for a package that names its licence and does not carry it."""
    if expression == "Apache-2.0":
        path = ROOT / "LICENSE"
    else:
        path = ROOT / "packaging/licenses" / f"{expression}.txt"
    if not path.exists():
        sys.exit(f"{name} is under {expression}. Check that Keel may carry it, and add {path}.")
    return path.read_text(encoding="utf-8").strip()


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def nuget_notices() -> Iterator[Notice]:
    assets = read_json(ROOT / "artifacts/build/obj/Keel.Cli/project.assets.json")
    for name, library in assets["libraries"].items():
        # The compiler's package carries the runtime's own notices. Its other parts are only tools.
        if library["type"] != "package" or name.startswith(("runtime.", "Microsoft.NET.")):
            continue
        candidates = [Path(cache, library["path"]) for cache in assets["packageFolders"]]
        folder = next(candidate for candidate in candidates if candidate.exists())
        yield nuget_notice(name, folder)


def nuget_notice(name_and_version: str, folder: Path) -> Notice:
    spec = ElementTree.parse(next(folder.glob("*.nuspec"))).getroot()
    copyright_line = spec.findtext(".//{*}copyright")
    if not copyright_line:
        authors = spec.findtext(".//{*}authors")
        copyright_line = f"Copyright (c) {authors}"

    paragraphs = [copyright_line]
    has_licence = any(path.name.lower().startswith("licen") for path in folder.iterdir())
    if not has_licence:
        paragraphs.append(standard_licence(name_and_version, spec.findtext(".//{*}license")))
    paragraphs.extend(licence_texts(folder))

    name, version = name_and_version.split("/")
    title = ".NET and ASP.NET Core" if "ILCompiler" in name else name
    return Notice(f"{title} {version}", paragraphs)


def npm_notices(project: str) -> Iterator[Notice]:
    lock = read_json(ROOT / project / "package-lock.json")
    for path, entry in lock["packages"].items():
        is_the_project = path == ""
        is_left_out = entry.get("dev") or entry.get("optional") or entry.get("peer")
        if is_the_project or is_left_out:
            continue
        name = path.split("node_modules/")[-1]
        paragraphs = licence_texts(ROOT / project / path)
        if not paragraphs:
            paragraphs = [standard_licence(name, entry.get("license"))]
        yield Notice(f"{name} {entry['version']}", paragraphs)


def render() -> str:
    rule = "=" * 78
    parts = ["Keel is built with the following work of others."]
    for notice in [*nuget_notices(), *npm_notices("native"), *npm_notices("clients/web")]:
        parts.append(f"{rule}\n{notice.title}\n{rule}")
        parts.extend(notice.paragraphs)
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(render().encode())
