name: CI
on:
  push: { branches: [main] }
  pull_request:
permissions: { contents: read }
jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    # Debian, since Ubuntu's Chromium is a snap. The sandbox's tests need user namespaces, and without an init an
    # orphan that has ended stays in /proc.
    container: { image: "node:22-bookworm", options: --privileged --init }
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      # The lock files name packages that come with one SDK. Keep this the same as in build.yml.
      - uses: actions/setup-dotnet@v4
        with: { dotnet-version: 10.0.401 }
      - run: .ci/run
        env: { RestoreLockedMode: "true" }
  platforms:
    uses: ./.github/workflows/build.yml
    with: { version: 0.0.0 }
