# shellcheck shell=bash
_keel() {
  local program=$1
  # The words after the program's name, up to the one at the cursor.
  local typed=("${COMP_WORDS[@]:1:COMP_CWORD}")
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    # Only what follows an equals sign is replaced.
    COMPREPLY+=("${word#*=}")
  done < <("$program" __complete "${typed[@]}" 2>/dev/null)
}
complete -o default -F _keel keel
