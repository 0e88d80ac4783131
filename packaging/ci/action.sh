#!/usr/bin/env bash
# The body of the GitHub Action. Inputs arrive as variables, so that none is ever read as shell code.
set -euo pipefail

arguments=(--fail-on "$INPUT_FAIL_ON" --format sarif --out "$INPUT_SARIF")
if [[ -n $INPUT_SINCE ]]; then
  arguments+=(--since "$INPUT_SINCE")
fi
if [[ -n $INPUT_PACKS ]]; then
  arguments+=(--pack "$INPUT_PACKS")
fi
if [[ $INPUT_DEPS == true ]]; then
  arguments+=(--deps)
fi

# The report quotes scanned code, in which the runner must not look for its own commands.
pause=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "::stop-commands::$pause"
status=0
"$KEEL_PROGRAM" audit-ci "${arguments[@]}" -- "$INPUT_PATH" || status=$?
echo "::$pause::"

# The report of a failed scan would close alerts that are still open.
if ((status < 2)); then
  echo "sarif=$INPUT_SARIF" >>"$GITHUB_OUTPUT"
fi
exit $status
