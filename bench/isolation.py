"""Keeps what a benchmark starts off the network, and finds, measures and ends those processes."""

from __future__ import annotations

import contextlib
import ctypes
import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

PR_SET_CHILD_SUBREAPER = 36
PROC = Path(os.sep, "proc")
MIB = 1 << 20


def isolate() -> None:
    """Start again in a new network namespace with a bare environment; adopt orphans."""
    if "PEER_BENCH_INSIDE" not in os.environ:
        flags = "-n" if os.geteuid() == 0 else "-rn"
        env = {"PATH": os.environ["PATH"], "PEER_BENCH_INSIDE": "1"}
        os.execvpe("unshare", ["unshare", flags, sys.executable, "-B", *sys.argv], env)
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    up = json.loads(subprocess.check_output(["ip", "-json", "link", "show", "up"]))
    if [link["ifname"] for link in up if link] != ["lo"]:
        sys.exit(f"not isolated: {socket.if_nameindex()}")
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def children(pid: int) -> list[int]:
    found: list[int] = []
    with contextlib.suppress(OSError):
        for task in (PROC / str(pid) / "task").iterdir():
            with contextlib.suppress(OSError):
                found += map(int, (task / "children").read_text().split())
    return found


def descendants(pid: int) -> list[int]:
    return [p for child in children(pid) for p in (child, *descendants(child))]


def rss_mib(pid: int) -> float:
    try:
        return int((PROC / str(pid) / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / MIB
    except (OSError, IndexError):
        return 0


def tree_rss_mib() -> float:
    """Summed RSS. A fork that has not yet called exec mirrors its parent and counts once."""
    programs: dict[bytes, float] = {}
    for pid in descendants(os.getpid()):
        with contextlib.suppress(OSError):
            command = (PROC / str(pid) / "cmdline").read_bytes()
            programs[command] = max(rss_mib(pid), programs.get(command, 0))
    return sum(programs.values())


def end_descendants() -> None:
    """End, by id, whatever this script started that is still there."""
    while pids := descendants(os.getpid()):
        for pid in pids:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        for pid in pids:
            with contextlib.suppress(ChildProcessError):
                os.waitpid(pid, 0)
