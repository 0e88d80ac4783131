# Checked against the standard library of Go 1.26.
# What keeps a path in its folder.
version: 1
language: go
models:
  - match: "{filepath,path}.Join"
    at: all
    guard: appends-paths

  - match: "{filepath,path}.IsAbs"
    at: 0
    guard: is-absolute

  - match: filepath.Rel
    at: 1
    guard: relative-path

  - match: "{filepath,path}.Dir"
    at: 0
    guard: leading-path

  - match: filepath.{ToSlash,FromSlash}
    at: 0
    does: same

  - match: fs.ValidPath
    at: 0
    safe_if_true: path

  - match: url.**.{Host,Hostname}
    guard: host

  - match:
      - filepath.Separator
      - os.PathSeparator
    type: $path-separator
