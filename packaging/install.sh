#!/bin/sh
# Installs Keel @version@ on Linux or macOS: install.sh [--prefix DIR] [--from URL-OR-FOLDER]
# The release script writes each archive's checksum into this file. All is in a function, so half a download runs nothing.
set -eu

fail() {
  echo "install.sh: $1" >&2
  exit 1
}

main() {
  prefix=$HOME/.local
  from='@url@'
  while [ $# -gt 0 ]; do
    case $1 in
    --prefix) prefix=${2:?needs a folder} ;;
    --from) from=${2:?needs an address or a folder} ;;
    *) fail "Unknown argument '$1'. It takes --prefix DIR and --from URL-OR-FOLDER." ;;
    esac
    shift 2
  done

  case "$(uname -s) $(uname -m)" in
  'Linux x86_64') platform=linux-x64 expected='@linux-x64@' ;;
  'Linux aarch64') platform=linux-arm64 expected='@linux-arm64@' ;;
  'Darwin x86_64') platform=osx-x64 expected='@osx-x64@' ;;
  'Darwin arm64') platform=osx-arm64 expected='@osx-arm64@' ;;
  *) fail "There is no archive for $(uname -sm). On Windows, use the .msi or the .zip." ;;
  esac
  case $expected in @*) fail "This is the template. Use the install.sh that comes with a release." ;; esac

  name="keel-@version@-$platform"
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  case $from in
  http://* | https://*)
    command -v curl >/dev/null || fail "Install curl, or download the archive and name its folder with --from."
    curl --fail --silent --show-error --location --connect-timeout 20 --speed-time 30 --speed-limit 1 --output "$scratch/archive" "$from/$name.tar.gz" ||
      fail "Cannot download $from/$name.tar.gz."
    ;;
  *) cp "${from:-$(dirname "$0")}/$name.tar.gz" "$scratch/archive" || fail "Put $name.tar.gz beside this script, or name its place with --from." ;;
  esac

  actual=$(if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$scratch/archive")
  [ "${actual%% *}" = "$expected" ] || fail "$name.tar.gz does not have its checksum, so nothing was installed. Download it again."
  tar -xzf "$scratch/archive" -C "$scratch"

  # It is tried in its own folder, since the temporary one may forbid programs, and then renamed, since the old one may be running.
  mkdir -p "$prefix/bin" "$prefix/share/doc/keel" "$prefix/share/bash-completion/completions" "$prefix/share/zsh/site-functions" "$prefix/share/fish/vendor_completions.d"
  cp "$scratch/$name/keel" "$prefix/bin/keel.new"
  "$prefix/bin/keel.new" --version >/dev/null || { rm "$prefix/bin/keel.new" && fail "The binary does not run on this system."; }
  mv -f "$prefix/bin/keel.new" "$prefix/bin/keel"
  cp "$scratch/$name/LICENSE" "$scratch/$name/THIRD-PARTY-NOTICES.txt" "$prefix/share/doc/keel"
  cp "$scratch/$name/completions/keel.bash" "$prefix/share/bash-completion/completions/keel"
  cp "$scratch/$name/completions/keel.zsh" "$prefix/share/zsh/site-functions/_keel"
  cp "$scratch/$name/completions/keel.fish" "$prefix/share/fish/vendor_completions.d"

  echo "Installed Keel @version@ as $prefix/bin/keel"
  case :$PATH: in *":$prefix/bin:"*) ;; *) echo "Add $prefix/bin to your PATH." ;; esac
}

main "$@"
