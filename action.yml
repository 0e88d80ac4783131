name: Keel audit
description: Scans source code for security flaws, uploads SARIF, and fails the job for findings.
inputs:
  path: { description: The folder to scan., default: . }
  fail-on: { description: "critical, high, medium, low or none.", default: high }
  since: { description: Report only what was introduced since this commit or branch., default: "" }
  packs: { description: "Only these packs, parted by commas.", default: "" }
  deps: { description: Also check lockfiles against OSV., default: "false" }
  sarif: { description: The report's file., default: keel.sarif }
  upload: { description: "Upload the report to code scanning, which needs security-events: write.", default: "true" }
  program: { description: "A keel binary. Without one, Keel is built from this action's source.", default: "" }
outputs:
  sarif:
    description: The report's file, unless the scan failed.
    value: ${{ steps.audit.outputs.sarif }}
runs:
  using: composite
  steps:
    - if: inputs.program == ''
      uses: actions/setup-dotnet@v4
      with: { dotnet-version: 10.0.x }
    - if: inputs.program == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/publish"'
    - id: audit
      shell: bash
      run: '"$GITHUB_ACTION_PATH/packaging/ci/action.sh"'
      env:
        KEEL_PROGRAM: ${{ inputs.program || format('{0}/artifacts/keel', github.action_path) }}
        INPUT_PATH: ${{ inputs.path }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_PACKS: ${{ inputs.packs }}
        INPUT_DEPS: ${{ inputs.deps }}
        INPUT_SARIF: ${{ inputs.sarif }}
    - if: ${{ !cancelled() && inputs.upload == 'true' && steps.audit.outputs.sarif != '' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.audit.outputs.sarif }}
        category: keel
