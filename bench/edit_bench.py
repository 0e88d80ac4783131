#!/usr/bin/env python3
"""Measure what the audit adds to an edit of a 1,000-line file, in each language.

    edit_bench.py [--keel PROGRAM]

A scripted model makes 30 edits, with the audit off and then on. The file is request handlers from end to end,
each of which passes input to a query. Linux only; it runs as peer_bench.py does.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from isolation import isolate
from mock_model import MockModel
from mock_replies import Step
from options import keel_parser

LINES, EDITS, TARGET_MS = 1000, 30, 50

# For each file: its start, a handler in which N becomes a number, and its end.
FILES = {
    "a.py": (
        "from flask import request\n",
        "def view_N(db):\n    name = request.args['q'].strip()\n"
        "    if name:\n        db.execute(f'select N from t where a = {name}')\n\n",
        "",
    ),
    "a.ts": (
        "",
        "app.get('/N', (req, res) => {\n  const name: string = req.query.q.trim();\n"
        "  if (name)\n    db.query(`select N from t where a = ${name}`);\n});\n",
        "",
    ),
    "A.java": (
        "class A {\n",
        'void viewN(HttpServletRequest r, Statement db) {\n  var name = r.getParameter("q");\n'
        '  if (name != null)\n    db.executeQuery("select N from t where a = " + name);\n}\n',
        "}\n",
    ),
    "A.cs": (
        "class A : Controller {\n",
        "public void ViewN(string q) {\n  var name = q.Trim();\n"
        '  if (name != null)\n    new SqlCommand($"select N from t where a = {name}");\n}\n',
        "}\n",
    ),
    "a.go": (
        "package a\n",
        'func viewN(r *http.Request, db *sql.DB) {\n\tif name := r.FormValue("q"); ok {\n'
        '\t\tdb.Query("select N from t where a = " + name)\n\t}\n}\n',
        "",
    ),
    "a.php": (
        "<?php\n",
        "function viewN($db) {\n  $name = trim($_GET['q']);\n"
        '  if ($name)\n    $db->query("select N from t where a = $name");\n}\n',
        "",
    ),
    "a.rb": ("", 'def view_N\n  name = params[:q].strip\n  Item.where("N = #{name}") if name\nend\n\n', ""),
}


def step_times(keel: str, name: str, mode: str) -> list[float]:
    """The milliseconds from each request to the next."""
    start, handler, end = FILES[name]
    body = "".join(handler.replace("N", str(number)) for number in range(LINES // handler.count("\n")))
    edits = [{"file_path": name, "old_string": f"'v{n}'", "new_string": f"'v{n + 1}'"} for n in range(EDITS)]
    script: list[Step] = [{"tools": [{"name": "Edit", "input": edit}]} for edit in edits]
    with tempfile.TemporaryDirectory(prefix="edit-bench-") as scratch, MockModel([*script, {"text": "Done."}]) as mock:
        file = Path(scratch, name)
        file.write_text(f"{start}{body}{end}{'#' if file.suffix in ('.py', '.rb') else '//'} 'v0'\n")
        Path(scratch, "settings.yaml").write_text(f"audit: {{on_edit: {mode}}}")
        environment = {"HOME": scratch, "PATH": os.defpath, **mock.variables}
        command = [keel, "-p", "Edit.", "--permission-mode", "acceptEdits", "--settings", "settings.yaml"]
        subprocess.run(command, cwd=scratch, env=environment, input=b"", capture_output=True, check=True, timeout=120)
        if f"'v{EDITS}'" not in file.read_text():
            sys.exit(f"The edits of {name} did not land.")
        times = [request.time for request in mock.requests]
    return [1000 * (later - earlier) for earlier, later in zip(times, times[1:])]


def main() -> int:
    keel = keel_parser(__doc__).parse_args().keel
    isolate()
    print("| File | Step without the audit | Added, once warm | Added to the first edit |\n|---|--:|--:|--:|")
    worst = 0.0
    for name in FILES:
        off, on = step_times(keel, name, "off"), step_times(keel, name, "warn")
        added = statistics.median(on[1:]) - statistics.median(off[1:])
        worst = max(worst, added)
        print(f"| {name} | {statistics.median(off[1:]):.0f} ms | {added:.0f} ms | {on[0] - off[0]:.0f} ms |")
    return 0 if worst <= TARGET_MS else 1


if __name__ == "__main__":
    sys.exit(main())
