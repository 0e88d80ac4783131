name: CI
on:
  push: {branches: [main]}
  pull_request:
permissions: {contents: read}
jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    # Debian, since Ubuntu's Chromium is a snap. The sandbox's tests need user namespaces.
    container: {image: 'node:22-bookworm', options: --privileged}
    steps:
      - uses: actions/checkout@v4
        with: {persist-credentials: false}
      - uses: actions/setup-dotnet@v4
        with: {global-json-file: global.json}
      - run: .ci/run
  platforms:
    uses: ./.github/workflows/build.yml
    with: {version: 0.0.0}
