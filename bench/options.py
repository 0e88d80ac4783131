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
