# Only the names were checked, against Python 3.11.
# What keeps a path in its folder.
version: 1
language: python
models:
  - match:
      - "{os.path,posixpath}.join"
      - pathlib.{Path,PurePath,PurePosixPath}
    at: all
    guard: resolves-paths

  - match: "*.joinpath"
    guard: resolves-paths

  - match: "{os.path,posixpath}.isabs"
    at: 0
    guard: is-absolute

  - match: "*.is_absolute"
    guard: is-absolute

  - match: "{os.path,posixpath}.relpath"
    at: 0
    guard: relative-path

  - match: "{os.path,posixpath}.{commonpath,commonprefix,dirname}"
    at: 0
    guard: leading-path

  - match: "*.{parent,parents}"
    guard: leading-path

  - match: "*.parts"
    guard: splits

  # These compare the parts of two paths as they are written, so ".." must have been resolved first.
  - match: "*.is_relative_to"
    requires: dot-segments
    safe_if_true: [path, include]

  - match: "*.$in"
    when:
      receiver:
        from:
          ends_with: .parents
    requires: dot-segments
    safe_if_true: [path, include]

  - match: "*.relative_to"
    unless:
      walk_up:
        equals: true
    requires: dot-segments
    validates: [path, include]

  # Paths are seldom known by their type, and no other common method of this name is called without arguments.
  - match: "*.resolve"
    unless:
      0:
        is: given
    does: same
    sanitizes: dot-segments

  - match: "{urlparse,urlsplit}.{hostname,netloc}"
    guard: host

  - match: os.{,path.}sep
    type: $path-separator
