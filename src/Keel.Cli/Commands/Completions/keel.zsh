#compdef keel
_keel() {
  local -a found
  # Keel is given the words after its name, up to the one at the cursor. (f) splits its answer into lines.
  found=(${(f)"$(keel __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if compadd -a found; then
    return
  fi

  # Nothing matched, so complete a file name. In --flag=name, that is only the part after the equals sign.
  compset -P 1 '--*='
  _files
}

# As a file on fpath, this is the function's first call. Sourced, it only registers it.
if [[ $funcstack[1] == _keel ]]; then
  _keel
else
  compdef _keel keel
fi
