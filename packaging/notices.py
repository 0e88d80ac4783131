#!/usr/bin/env python3
"""Print the licences of all that is built into the binary, from the packages that the build installed."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"(?i)licen[sc]e|notice|copying")


def texts(folder: Path) -> list[str]:
    files = sorted(path for path in folder.iterdir() if path.is_file() and LICENCE_FILE.search(path.name))
    return [path.read_text(encoding="utf-8-sig", errors="replace").strip() for path in files]


def standard(name: str, expression: str | None) -> str:
    """For a package that names its licence and does not carry it."""
    path = ROOT / "LICENSE" if expression == "Apache-2.0" else ROOT / "packaging/licenses" / f"{expression}.txt"
    if not path.exists():
        sys.exit(f"{name} is under {expression}. Check that Keel may carry it, and add {path}.")
    return path.read_text(encoding="utf-8").strip()


def nuget() -> Iterator[tuple[str, list[str]]]:
    assets = json.loads((ROOT / "artifacts/build/obj/Keel.Cli/project.assets.json").read_text(encoding="utf-8"))
    for name, library in assets["libraries"].items():
        # The compiler's package carries the runtime's own notices. Its other parts are only tools.
        if library["type"] == "package" and not name.startswith(("runtime.", "Microsoft.NET.")):
            folder = next(path for root in assets["packageFolders"] if (path := Path(root, library["path"])).exists())
            spec = ElementTree.parse(next(folder.glob("*.nuspec"))).getroot()
            owner = spec.findtext(".//{*}copyright") or f"Copyright (c) {spec.findtext('.//{*}authors')}"
            own = texts(folder)
            has_licence = any(folder.glob("[Ll][Ii][Cc][Ee][Nn]*"))
            title = ".NET and ASP.NET Core" if "ILCompiler" in name else name.split("/")[0]
            yield f"{title} {name.split('/')[1]}", [
                owner,
                *([] if has_licence else [standard(name, spec.findtext(".//{*}license"))]),
                *own,
            ]


def npm(project: str) -> Iterator[tuple[str, list[str]]]:
    lock = json.loads((ROOT / project / "package-lock.json").read_text(encoding="utf-8"))
    for path, entry in lock["packages"].items():
        if path and not entry.get("dev") and not entry.get("optional") and not entry.get("peer"):
            name = path.split("node_modules/")[-1]
            yield f"{name} {entry['version']}", texts(ROOT / project / path) or [standard(name, entry.get("license"))]


def render() -> str:
    parts = ["Keel is built with the following work of others."]
    for title, paragraphs in [*nuget(), *npm("native"), *npm("clients/web")]:
        parts += [f"{'=' * 78}\n{title}\n{'=' * 78}", *paragraphs]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(render().encode())
