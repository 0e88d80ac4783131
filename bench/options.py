"""The command line that the benchmarks share."""

from __future__ import annotations

import argparse
import os
from pathlib import Path

PUBLISHED = Path(__file__).resolve().parent.parent / "artifacts/keel"


def absolute(path: str) -> str:
    """A benchmark starts its programs in other folders."""
    return os.path.abspath(path)


def plain_parser(description: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)


def keel_parser(description: str | None) -> argparse.ArgumentParser:
    parser = plain_parser(description)
    parser.add_argument("--keel", type=absolute, default=str(PUBLISHED))
    return parser


def chosen_names(parser: argparse.ArgumentParser, only: str | None, known: list[str]) -> list[str]:
    """The names that --only lists, or all of them without it. An unknown name is a usage error."""
    if not only:
        return known
    chosen = only.split(",")
    if not set(chosen) <= set(known):
        parser.error(f"--only takes: {', '.join(known)}")
    return chosen
