#!/usr/bin/env python3
"""Print every figure of docs/benchmarks.md, each beside its peer.

    run_all.py PEERS CLONES [--only peer,grep]

PEERS is where the peers are kept; those that are missing are first installed there from npm. CLONES holds the
repositories that the page and the JSON files of this folder name. It needs artifacts/keel and ripgrep.
It exits with 1 if a part failed or missed its aim.
"""

from __future__ import annotations

import shutil
import subprocess
import sys
from pathlib import Path

from options import PUBLISHED, chosen_names, plain_parser

HERE = Path(__file__).resolve().parent
PACKAGES = {
    "claude": "@anthropic-ai/claude-code@2.1.353",
    "codex": "@openai/codex@0.177.3",
    "pi": "@mariozechner/pi-coding-agent@0.73.1",
    "ast-grep": "@ast-grep/cli@0.51.3",
}


def install(peers: Path) -> None:
    for folder, package in PACKAGES.items():
        if not (peers / folder / "node_modules").exists():
            subprocess.run(
                ["npm", "install", "--ignore-scripts", "--prefix", peers / folder, package],
                check=True,
                stdout=sys.stderr,
                timeout=900,
            )
    (peers / "keel").mkdir(exist_ok=True)
    shutil.copy(PUBLISHED, peers / "keel")


def main() -> int:
    parser = plain_parser(__doc__)
    parser.add_argument("peers", type=Path, metavar="PEERS")
    parser.add_argument("clones", type=Path, metavar="CLONES")
    parser.add_argument("--only", help="parts, separated by commas")
    args = parser.parse_args()
    install(args.peers)
    ast_grep = next(args.peers.glob("ast-grep/node_modules/@ast-grep/cli-*/ast-grep"))
    # The arguments of each NAME_bench.py.
    parts: dict[str, list[str | Path]] = {
        "peer": [args.peers, "--only", "keel,claude,codex-native,pi"],
        "terminal": [args.peers],
        "edit": [],
        "session": [],
        "server": [],
        "grep": [args.clones],
        "audit": [args.clones, "--ast-grep", ast_grep],
        "cve": [args.clones],
        "app": [args.clones],
        "precision": [args.clones],
        "dependency": [args.clones],
    }
    exit_code = 0
    for name in chosen_names(parser, args.only, known=list(parts)):
        print(f"\n## {name}_bench.py\n", flush=True)
        result = subprocess.run([sys.executable, "-B", HERE / f"{name}_bench.py", *parts[name]])
        if result.returncode != 0:
            exit_code = 1
    return exit_code


if __name__ == "__main__":
    sys.exit(main())
