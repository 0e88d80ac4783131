# shellcheck shell=bash
_keel() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    # Only what follows an equals sign is replaced.
    COMPREPLY+=("${word#*=}")
  done < <("$1" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _keel keel
