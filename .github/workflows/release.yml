name: Release
on:
  push: { tags: ["v[0-9]+.[0-9]+.[0-9]+"] }
permissions: { contents: read }
jobs:
  build:
    uses: ./.github/workflows/build.yml
    with:
      version: ${{ github.ref_name }}
      feed: ${{ github.server_url }}/${{ github.repository }}/releases/latest/download/latest.json
  publish:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    # It alone holds the signing key, and builds nothing.
    environment: release
    permissions: { contents: write }
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - uses: actions/download-artifact@v4
        with: { path: artifacts/all }
      - name: Gather this release, and the binaries of the last three
        run: |
          mkdir -p artifacts/release artifacts/previous
          for folder in artifacts/all/*; do cp "$folder"/* artifacts/release; done
          tags=$(gh release list --exclude-drafts --exclude-pre-releases --limit 3 --json tagName --jq '.[].tagName')
          for tag in $tags; do
            gh release download "$tag" --dir artifacts/previous --pattern 'keel-*64' --pattern 'keel-*64.exe'
          done
      - name: Sign
        env:
          PRIVATE_KEY: ${{ secrets.UPDATE_PRIVATE_KEY }}
        run: |
          (umask 077 && printf '%s\n' "$PRIVATE_KEY" >"$RUNNER_TEMP/private.pem")
          python3 packaging/release.py feed --private-key "$RUNNER_TEMP/private.pem" --previous artifacts/previous --url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
          rm "$RUNNER_TEMP/private.pem"
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes artifacts/release/*
