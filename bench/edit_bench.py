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
from typing import NamedTuple

from editing import edit_script, step_milliseconds
from isolation import isolate
from mock_model import MockModel
from options import keel_parser

LINES = 1000
EDITS = 30
TARGET_MS = 50

# The edits change the number in this marker, which stands in a comment on the file's last line.
MARKER = "'v{}'"


class Template(NamedTuple):
    """The text of a file. Its handler is repeated to fill it, with a new number in place of each N."""

    handler: str
    start: str = ""
    end: str = ""
    comment: str = "//"

    def render(self) -> str:
        copies = LINES // self.handler.count("\n")
        handlers = "".join(self.handler.replace("N", str(number)) for number in range(copies))
        return f"{self.start}{handlers}{self.end}{self.comment} {MARKER.format(0)}\n"


FILES = {
    "a.py": Template(
        start="from flask import request\n",
        handler="""\
def view_N(db):
    name = request.args['q'].strip()
    if name:
        db.execute(f'select N from t where a = {name}')

""",
        comment="#",
    ),
    "a.ts": Template(
        handler="""\
app.get('/N', (req, res) => {
  const name: string = req.query.q.trim();
  if (name)
    db.query(`select N from t where a = ${name}`);
});
""",
    ),
    "A.java": Template(
        start="class A {\n",
        handler="""\
void viewN(HttpServletRequest r, Statement db) {
  var name = r.getParameter("q");
  if (name != null)
    db.executeQuery("select N from t where a = " + name);
}
""",
        end="}\n",
    ),
    "A.cs": Template(
        start="class A : Controller {\n",
        handler="""\
public void ViewN(string q) {
  var name = q.Trim();
  if (name != null)
    new SqlCommand($"select N from t where a = {name}");
}
""",
        end="}\n",
    ),
    "a.go": Template(
        start="package a\n",
        handler="""\
func viewN(r *http.Request, db *sql.DB) {
\tif name := r.FormValue("q"); ok {
\t\tdb.Query("select N from t where a = " + name)
\t}
}
""",
    ),
    "a.php": Template(
        start="<?php\n",
        handler="""\
function viewN($db) {
  $name = trim($_GET['q']);
  if ($name)
    $db->query("select N from t where a = $name");
}
""",
    ),
    "a.rb": Template(
        handler="""\
def view_N
  name = params[:q].strip
  Item.where("N = #{name}") if name
end

""",
        comment="#",
    ),
}


def step_times(keel: str, name: str, on_edit: str) -> list[float]:
    """The milliseconds of each edit, with this value of the setting audit.on_edit."""
    script = edit_script(name, MARKER, EDITS)
    with tempfile.TemporaryDirectory(prefix="edit-bench-") as scratch, MockModel(script) as mock:
        file = Path(scratch, name)
        file.write_text(FILES[name].render())
        Path(scratch, "settings.yaml").write_text(f"audit: {{on_edit: {on_edit}}}")

        environment = {"HOME": scratch, "PATH": os.defpath, **mock.variables}
        command = [keel, "-p", "Edit.", "--permission-mode", "acceptEdits", "--settings", "settings.yaml"]
        subprocess.run(command, cwd=scratch, env=environment, input=b"", capture_output=True, check=True, timeout=120)
        if MARKER.format(EDITS) not in file.read_text():
            sys.exit(f"The edits of {name} did not land.")
        return step_milliseconds(mock.requests)


def main() -> int:
    keel = keel_parser(__doc__).parse_args().keel
    isolate()
    print("| File | Step without the audit | Added, once warm | Added to the first edit |\n|---|--:|--:|--:|")
    worst = 0.0
    for name in FILES:
        first_plain, *later_plain = step_times(keel, name, on_edit="off")
        first_audited, *later_audited = step_times(keel, name, on_edit="warn")
        plain = statistics.median(later_plain)
        added = statistics.median(later_audited) - plain
        worst = max(worst, added)
        print(f"| {name} | {plain:.0f} ms | {added:.0f} ms | {first_audited - first_plain:.0f} ms |")
    return 0 if worst <= TARGET_MS else 1


if __name__ == "__main__":
    sys.exit(main())
