#!/usr/bin/env python3
"""Measure `keel serve` with 100 streaming sessions, without and with one more client that reads nothing.

    server_bench.py [--keel PROGRAM]

Each session makes a tool call and then streams an answer in many pieces; the stalled one's has over 35,000, which
fill the buffers on their way. Linux only; it runs as peer_bench.py does.
"""

from __future__ import annotations

import http.client
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from isolation import isolate
from mock_model import MockModel
from mock_replies import Step
from options import keel_parser

SESSIONS, TARGET_MIB = 100, 300
ANSWERS = {"QUICK": " ".join(map(str, range(4000))), "STALLED": " ".join(map(str, range(100_000)))}


def ask(port: int, token: str, prompt: str) -> http.client.HTTPResponse:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    connection.request("POST", "/api/prompt", json.dumps({"prompt": prompt, "stream": True}), headers)
    return connection.getresponse()


def read(response: http.client.HTTPResponse, prompt: str) -> int:
    """The number of events. It stops the benchmark if a piece of the answer is missing."""
    events = [json.loads(line[6:]) for line in response.read().splitlines() if line.startswith(b"data: ")]
    if "".join(event["text"] for event in events if event["type"] == "text") != ANSWERS[prompt]:
        sys.exit(f"Events were lost: {str(events[-1])[:300]}")
    return len(events)


def measure(keel: str, stalls: bool) -> tuple[float, int, float]:
    """Seconds until the hundred are done, all events, and the server's peak MiB."""
    script: list[Step] = []
    for marker, text in ANSWERS.items():
        script += [
            {"when": marker, "tools": [{"name": "Glob", "input": {"pattern": "*"}}]},
            {"when": marker, "text": text},
        ]
    with tempfile.TemporaryDirectory() as home, MockModel(script) as model:
        environment = {"HOME": home, "PATH": os.defpath, **model.variables}
        Path(home, "project").mkdir()
        with subprocess.Popen(
            [keel, "serve", "--json", "--until-stdin-closes"],
            cwd=Path(home, "project"),
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as server:
            assert server.stdout
            where = json.loads(server.stdout.readline())
            token, together = Path(where["tokenFile"]).read_text().strip(), threading.Barrier(SESSIONS)
            stalled = ask(where["port"], token, "STALLED") if stalls else None
            time.sleep(5 if stalls else 0)  # Until its buffers are full.

            # The model answers none until it has been asked by all.
            model.before_reply = lambda request: together.wait(300) if request.turn == 0 else None
            started = time.perf_counter()
            with ThreadPoolExecutor(SESSIONS) as pool:
                events = sum(pool.map(lambda _: read(ask(where["port"], token, "QUICK"), "QUICK"), range(SESSIONS)))
            seconds = time.perf_counter() - started
            events += read(stalled, "STALLED") if stalled else 0
            status = Path(f"/proc/{server.pid}/status").read_text()
            return seconds, events, int(status.split("VmHWM:")[1].split()[0]) / 1024


def main() -> int:
    keel = keel_parser(__doc__).parse_args().keel
    isolate()
    rows = {"100 sessions": measure(keel, stalls=False), "And one that stalls": measure(keel, stalls=True)}
    print(f"| | Seconds | Events, none lost | Peak MiB (at most {TARGET_MIB}) |\n|---|--:|--:|--:|")
    for name, (seconds, events, mib) in rows.items():
        print(f"| {name} | {seconds:.1f} | {events:,} | {mib:.0f} |")
    return int(any(mib > TARGET_MIB for *_, mib in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
