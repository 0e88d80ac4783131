# A GitHub workflow that audits in four shards. It assumes runners that have keel on the PATH.
name: Audit
on: push
permissions: { contents: read }
jobs:
  shard:
    runs-on: audit-runners
    strategy:
      matrix: { index: [1, 2, 3, 4] }
    steps:
      - uses: actions/checkout@v4
      - run: keel audit --shard ${{ matrix.index }}/4 --out "$RUNNER_TEMP/shard-${{ matrix.index }}.json"
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.index }}
          path: ${{ runner.temp }}/shard-${{ matrix.index }}.json
  merge:
    needs: shard
    runs-on: audit-runners
    steps:
      - uses: actions/download-artifact@v4
        with: { pattern: shard-*, merge-multiple: true }
      - run: keel audit merge shard-*.json --out keel.sarif --fail-on high
