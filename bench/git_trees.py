"""Writes out the files of a commit. Unlike a checkout, this runs no hooks or filters and makes no links."""

from __future__ import annotations

import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# Git's modes for plain and executable files start with this. Those of links and submodules do not.
REGULAR_FILE_MODE = b"100"
UNSAFE_PATH_PARTS = {b"..", b".git"}


class TreeEntry(NamedTuple):
    path: str
    blob: bytes


def find_clone(clones: Path, repository: str) -> Path | None:
    owner, name = repository.split("/")
    qualified = clones / f"{owner}+{name}"
    for folder in (qualified / "repo", qualified, clones / name):
        if folder.is_dir():
            return folder
    return None


def regular_files(clone: Path, commit: str) -> Iterator[TreeEntry]:
    listing = subprocess.check_output(["git", "-C", clone, "ls-tree", "-rz", commit])
    for entry in listing.split(b"\0")[:-1]:
        details, path = entry.split(b"\t", 1)
        mode, _, blob = details.split()
        is_safe = UNSAFE_PATH_PARTS.isdisjoint(path.split(b"/"))
        if mode.startswith(REGULAR_FILE_MODE) and is_safe:
            yield TreeEntry(os.fsdecode(path), blob)


def write_tree(clone: Path, commit: str, target: Path) -> None:
    """The target appears only once it is whole, so an interrupted run leaves nothing that a later one would trust."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as staging:
        unfinished = Path(staging, "tree")
        unfinished.mkdir()
        write_files(clone, commit, unfinished)
        unfinished.rename(target)


def write_files(clone: Path, commit: str, folder: Path) -> None:
    """A file whose content the clone lacks is left out."""
    command = ["git", "-C", str(clone), "cat-file", "--batch"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as git:
        assert git.stdin and git.stdout
        for entry in regular_files(clone, commit):
            git.stdin.write(entry.blob + b"\n")
            git.stdin.flush()

            # Git answers "ID missing", or "ID blob SIZE" followed by the content and a line break.
            header = git.stdout.readline().split()
            if header[1] == b"missing":
                continue
            content = git.stdout.read(int(header[2]))
            git.stdout.readline()

            file = folder / entry.path
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
