"""Audits a tree of someone else's code and reads its findings, for the benchmarks on real code."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from audit_scores import Finding

# Far longer than the largest tree needs, so only a scan that hangs reaches it.
DEADLINE_SECONDS = 600


def audit(keel: str, tree: Path) -> list[Finding]:
    """Scans with default settings, a scratch HOME and no model. A scan that fails ends the benchmark."""
    command = [keel, "audit", str(tree), "--skip-verify", "--no-cache", "--json"]
    with tempfile.TemporaryDirectory(prefix="audit-home-") as home:
        environment = {"HOME": home, "PATH": os.defpath}
        try:
            result = subprocess.run(command, env=environment, cwd=home, capture_output=True, timeout=DEADLINE_SECONDS)
        except subprocess.TimeoutExpired:
            sys.exit(f"The scan of {tree} took over {DEADLINE_SECONDS} seconds.")

    if result.returncode != 0:
        sys.exit(f"The scan of {tree} exited with {result.returncode}:\n{result.stderr.decode(errors='replace')}")
    findings: list[Finding] = json.loads(result.stdout)["findings"]
    return findings


def cwes_of(finding: Finding) -> set[int]:
    return {int(number) for number in re.findall(r"\d+", str(finding["cwe"]))}


def steps(finding: Finding) -> list[dict[str, Any]]:
    """The finding's own place, and each step of its flow."""
    flow = finding.get("flow") or []
    return [finding, *flow]
