#!/usr/bin/env python3
"""Check an installed Keel on any platform, with an audit and an agent turn that edits and runs: smoke.py PROGRAM"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "bench"))
from mock_model import MockModel  # noqa: E402
from mock_replies import Step  # noqa: E402

FLAWED_APP = "import os, flask\nos.system(flask.request.args['c'])\n"
FIX = {"file_path": "app.py", "old_string": "flask.request.args['c']", "new_string": "'date'"}
SCRIPT: list[Step] = [
    {"tools": [{"name": "Read", "input": {"file_path": "app.py"}}]},
    {"tools": [{"name": "Edit", "input": FIX}]},
    {"tools": [{"name": "Bash", "input": {"command": "echo ran > proof.txt"}}]},
    {"text": "Done."},
]


def main() -> None:
    with tempfile.TemporaryDirectory() as home, MockModel(SCRIPT) as model:
        project = Path(home, "project")
        project.mkdir()
        (project / "app.py").write_text(FLAWED_APP)
        kept = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT", "PROGRAMFILES") if name in os.environ}
        environment = {**kept, "HOME": home, "USERPROFILE": home, **model.variables}

        def keel(*arguments: str) -> str:
            return subprocess.run(
                [os.path.abspath(sys.argv[1]), *arguments],
                cwd=project,
                env=environment,
                check=True,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                text=True,
                timeout=120,
            ).stdout

        def flaws() -> list[str]:
            report = json.loads(keel("audit", "--format", "json"))
            return [finding["cwe"] for finding in report["findings"]]

        flaws_before = flaws()
        answer = keel("-p", "Fix it.", "--allowedTools", "Edit", "Bash").strip()
        flaws_after = flaws()
        has_run_command = (project / "proof.txt").exists()

    outcome = (flaws_before, answer, flaws_after, has_run_command)
    if outcome != (["CWE-78"], "Done.", [], True):
        sys.exit(f"Unexpected: {outcome}")
    print("An audit and an agent turn work.")


if __name__ == "__main__":
    main()
