# Builds, packages and tries the binary on each platform. Native AOT does not cross-compile, so each has its own lane.
name: Build
on:
  workflow_call:
    inputs:
      version: { type: string, required: true }
      feed: { type: string, default: "" }
permissions: { contents: read }
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, since the binary needs the glibc that it was built with.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: osx-x64, runner: macos-15-intel }
          - { platform: osx-arm64, runner: macos-15 }
          - { platform: win-x64, runner: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    defaults: { run: { shell: bash } }
    env:
      TAG: ${{ inputs.version }}
      FEED: ${{ inputs.feed }}
      PUBLIC_KEY: ${{ vars.UPDATE_PUBLIC_KEY }}
      # Not PLATFORM or VERSION, which MSBuild would take for its own properties.
      TARGET: ${{ matrix.platform }}
      SUFFIX: ${{ matrix.suffix }}
      RestoreLockedMode: "true"
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      # The lock files name packages that come with one SDK. In a folder of its own, no newer one of the runner's is preferred.
      - uses: actions/setup-dotnet@v4
        with: { dotnet-version: 10.0.401 }
        env: { DOTNET_INSTALL_DIR: "${{ runner.temp }}/dotnet" }
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: actions/setup-python@v5
        with: { python-version: "3.12" }
      - run: scripts/pack "-p:Version=${TAG#v}"
      - name: Package it, and try what was packaged
        run: |
          printf '%s\n' "$PUBLIC_KEY" >artifacts/public.pem
          python packaging/release.py package "artifacts/keel$SUFFIX" --version "${TAG#v}" --platform "$TARGET" ${FEED:+--feed "$FEED" --public-key artifacts/public.pem}
          python packaging/smoke.py "artifacts/release/keel-${TAG#v}-$TARGET$SUFFIX"
          cp artifacts/tool/*.nupkg artifacts/release
      - if: matrix.platform == 'win-x64'
        name: Build the installer
        env: { DOTNET_ROLL_FORWARD: Major }
        run: |
          name=keel-${TAG#v}-win-x64
          python -m zipfile --extract "artifacts/release/$name.zip" artifacts/msi
          dotnet tool install wix --version 5.0.2 --tool-path artifacts/wix
          artifacts/wix/wix build -arch x64 -d "Version=${TAG#v}" -pdbtype none -bindpath "artifacts/msi/$name" -bindpath packaging/msi -o "artifacts/release/$name.msi" packaging/msi/keel.wxs
      - if: matrix.platform == 'linux-x64'
        name: Package the clients
        run: |
          for client in typescript vscode; do (cd "clients/$client" && npm version "${TAG#v}" --no-git-tag-version --allow-same-version && npm ci && npm run build); done
          sed -i "s/^version = .*/version = '${TAG#v}'/" clients/python/pyproject.toml
          pip wheel --wheel-dir artifacts/clients clients/python
          cp artifacts/clients/*.{vsix,tgz,whl} artifacts/release
      - uses: actions/upload-artifact@v4
        with: { name: "${{ matrix.platform }}", path: artifacts/release }
