# Checked against Node.js 20, is-path-inside 4.0 and path-is-inside 1.0.
# What keeps a path in its folder.
version: 1
language: javascript
models:
  - match: path.{,posix.,win32.}join
    at: all
    guard: appends-paths

  - match: path.{,posix.,win32.}resolve
    at: all
    guard: resolves-paths

  - match: path.{,posix.,win32.}isAbsolute
    at: 0
    guard: is-absolute

  - match: path.{,posix.,win32.}relative
    at: 1
    guard: relative-path

  - match: path.{,posix.,win32.}dirname
    at: 0
    guard: leading-path

  - match: "*.{substring,slice,substr}"
    when:
      0:
        equals: 0
    guard: leading-path

  - match: URL.{host,hostname}
    guard: host

  - match: path.{,posix.}sep
    type: $path-separator

  # This package resolves both paths itself.
  - match: is-path-inside
    at: 0
    safe_if_true: [path, include]

  # This one compares them as they are written.
  - match: path-is-inside
    at: 0
    requires: dot-segments
    safe_if_true: [path, include]
