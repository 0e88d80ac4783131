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
from typing import NamedTuple

from isolation import isolate
from mock_model import MockModel, Request
from mock_replies import Step
from options import keel_parser

SESSIONS = 100
TARGET_MIB = 300
TIMEOUT_SECONDS = 300
SECONDS_TO_FILL_BUFFERS = 5


def count_to(limit: int) -> str:
    return " ".join(str(number) for number in range(limit))


# By the prompt that gets each answer.
ANSWERS = {"QUICK": count_to(4000), "STALLED": count_to(100_000)}


class Result(NamedTuple):
    seconds: float  # until the sessions that are read have ended
    events: int  # of all sessions
    peak_mib: float  # of the server


class Client(NamedTuple):
    port: int
    token: str

    def ask(self, prompt: str) -> http.client.HTTPResponse:
        """Starts a turn in a new session, and reads none of its events yet."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=TIMEOUT_SECONDS)
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        connection.request("POST", "/api/prompt", json.dumps({"prompt": prompt, "stream": True}), headers)
        return connection.getresponse()

    def run_turn(self, prompt: str) -> int:
        return count_events(self.ask(prompt), prompt)


def count_events(response: http.client.HTTPResponse, prompt: str) -> int:
    """Reads a stream to its end. It stops the benchmark if a piece of the answer is missing."""
    events = []
    for line in response.read().splitlines():
        if line.startswith(b"data: "):
            events.append(json.loads(line.removeprefix(b"data: ")))
    answer = "".join(event["text"] for event in events if event["type"] == "text")
    if answer != ANSWERS[prompt]:
        sys.exit(f"Events were lost: {str(events[-1])[:300]}")
    return len(events)


def make_script() -> list[Step]:
    script: list[Step] = []
    for prompt, answer in ANSWERS.items():
        script.append({"when": prompt, "tools": [{"name": "Glob", "input": {"pattern": "*"}}]})
        script.append({"when": prompt, "text": answer})
    return script


def hold_first_replies(model: MockModel) -> None:
    """Makes the model answer no session until all have asked, so that they stream at the same time."""
    all_have_asked = threading.Barrier(SESSIONS)

    def wait_for_the_others(request: Request) -> None:
        if request.turn == 0:
            all_have_asked.wait(TIMEOUT_SECONDS)

    model.before_reply = wait_for_the_others


def peak_mib(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    _, _, after_label = status.partition("VmHWM:")
    kibibytes = int(after_label.split()[0])
    return kibibytes / 1024


def run_sessions(client: Client, model: MockModel, server_pid: int, stalls: bool) -> Result:
    stalled = None
    if stalls:
        stalled = client.ask("STALLED")
        time.sleep(SECONDS_TO_FILL_BUFFERS)

    hold_first_replies(model)
    started = time.perf_counter()
    with ThreadPoolExecutor(SESSIONS) as pool:
        events = sum(pool.map(client.run_turn, ["QUICK"] * SESSIONS))
    seconds = time.perf_counter() - started

    if stalled is not None:
        events += count_events(stalled, "STALLED")
    return Result(seconds, events, peak_mib(server_pid))


def measure(keel: str, stalls: bool) -> Result:
    with tempfile.TemporaryDirectory() as home, MockModel(make_script()) as model:
        environment = {"HOME": home, "PATH": os.defpath, **model.variables}
        project = Path(home, "project")
        project.mkdir()
        with subprocess.Popen(
            [keel, "serve", "--json", "--until-stdin-closes"],
            cwd=project,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as server:
            assert server.stdout
            announcement = json.loads(server.stdout.readline())
            token = Path(announcement["tokenFile"]).read_text().strip()
            return run_sessions(Client(announcement["port"], token), model, server.pid, stalls)


def main() -> int:
    keel = keel_parser(__doc__).parse_args().keel
    isolate()
    results = {"100 sessions": measure(keel, stalls=False), "And one that stalls": measure(keel, stalls=True)}
    print(f"| | Seconds | Events, none lost | Peak MiB (at most {TARGET_MIB}) |\n|---|--:|--:|--:|")
    for name, result in results.items():
        print(f"| {name} | {result.seconds:.1f} | {result.events:,} | {result.peak_mib:.0f} |")
    is_met = all(result.peak_mib <= TARGET_MIB for result in results.values())
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
