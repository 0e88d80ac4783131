#!/bin/sh
# Installs Keel @version@ on Linux or macOS: install.sh [--prefix DIR] [--from URL-OR-FOLDER]
#
# The release script writes each archive's checksum into this file.
# Everything is inside functions, so a script that was only half downloaded runs nothing.
set -eu

fail() {
  echo "install.sh: $1" >&2
  exit 1
}

# Sets prefix and from.
read_arguments() {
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
}

# Sets platform and expected_checksum.
choose_archive() {
  case "$(uname -s) $(uname -m)" in
    'Linux x86_64')
      platform=linux-x64
      expected_checksum='@linux-x64@'
      ;;
    'Linux aarch64')
      platform=linux-arm64
      expected_checksum='@linux-arm64@'
      ;;
    'Darwin x86_64')
      platform=osx-x64
      expected_checksum='@osx-x64@'
      ;;
    'Darwin arm64')
      platform=osx-arm64
      expected_checksum='@osx-arm64@'
      ;;
    *) fail "There is no archive for $(uname -sm). On Windows, use the .msi or the .zip." ;;
  esac

  case $expected_checksum in
    @*) fail "This is the template. Use the install.sh that comes with a release." ;;
  esac
}

download_archive() {
  if ! command -v curl >/dev/null; then
    fail "Install curl, or download the archive and name its folder with --from."
  fi

  if ! curl --fail --silent --show-error --location --connect-timeout 20 --speed-time 30 --speed-limit 1 \
    --output "$scratch/archive" "$from/$name.tar.gz"; then
    fail "Cannot download $from/$name.tar.gz."
  fi
}

copy_archive() {
  folder=${from:-$(dirname "$0")}
  if ! cp "$folder/$name.tar.gz" "$scratch/archive"; then
    fail "Put $name.tar.gz beside this script, or name its place with --from."
  fi
}

check_archive() {
  if command -v sha256sum >/dev/null; then
    checksum_line=$(sha256sum <"$scratch/archive")
  else
    checksum_line=$(shasum -a 256 <"$scratch/archive")
  fi

  if [ "${checksum_line%% *}" != "$expected_checksum" ]; then
    fail "$name.tar.gz does not have its checksum, so nothing was installed. Download it again."
  fi
}

# The binary is tried in its final folder, because the temporary one may forbid running programs.
# It is then renamed into place, because the old one may be running.
install_binary() {
  mkdir -p "$prefix/bin"
  cp "$scratch/$name/keel" "$prefix/bin/keel.new"
  if ! "$prefix/bin/keel.new" --version >/dev/null; then
    rm "$prefix/bin/keel.new"
    fail "The binary does not run on this system."
  fi

  mv -f "$prefix/bin/keel.new" "$prefix/bin/keel"
}

# Copies a file of the archive to a path under the prefix's share folder.
install_shared_file() {
  destination=$prefix/share/$2
  mkdir -p "$(dirname "$destination")"
  cp "$scratch/$name/$1" "$destination"
}

main() {
  read_arguments "$@"
  choose_archive

  name="keel-@version@-$platform"
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT

  case $from in
    http://* | https://*) download_archive ;;
    *) copy_archive ;;
  esac
  check_archive
  tar -xzf "$scratch/archive" -C "$scratch"

  install_binary
  install_shared_file LICENSE doc/keel/LICENSE
  install_shared_file THIRD-PARTY-NOTICES.txt doc/keel/THIRD-PARTY-NOTICES.txt
  install_shared_file completions/keel.bash bash-completion/completions/keel
  install_shared_file completions/keel.zsh zsh/site-functions/_keel
  install_shared_file completions/keel.fish fish/vendor_completions.d/keel.fish

  echo "Installed Keel @version@ as $prefix/bin/keel"
  case :$PATH: in
    *":$prefix/bin:"*) ;;
    *) echo "Add $prefix/bin to your PATH." ;;
  esac
}

main "$@"
