#compdef keel
_keel() {
  local -a found
  found=(${(f)"$(keel __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  compadd -a found && return
  compset -P 1 '--*='
  _files
}

# As a file on fpath, this is the function's first call. Sourced, it only registers it.
if [[ $funcstack[1] == _keel ]]; then _keel; else compdef _keel keel; fi
