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
    """Starts the script again in a new network namespace, with a bare environment, and makes it adopt orphans."""
    if "PEER_BENCH_INSIDE" not in os.environ:
        # Only root can make a network namespace without a user namespace around it.
        flags = "-n" if os.geteuid() == 0 else "-rn"
        env = {"PATH": os.environ["PATH"], "PEER_BENCH_INSIDE": "1"}
        os.execvpe("unshare", ["unshare", flags, sys.executable, "-B", *sys.argv], env)
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    links = json.loads(subprocess.check_output(["ip", "-json", "link", "show", "up"]))
    active_interfaces = [link["ifname"] for link in links if link]
    if active_interfaces != ["lo"]:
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
    found = []
    for child in children(pid):
        found.append(child)
        found.extend(descendants(child))
    return found


def rss_mib(pid: int) -> float:
    try:
        statm = (PROC / str(pid) / "statm").read_text()
        resident_pages = int(statm.split()[1])
        return resident_pages * os.sysconf("SC_PAGE_SIZE") / MIB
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
    while True:
        pids = descendants(os.getpid())
        if not pids:
            return
        for pid in pids:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        for pid in pids:
            with contextlib.suppress(ChildProcessError):
                os.waitpid(pid, 0)
