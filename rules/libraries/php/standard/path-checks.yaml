# Only the names were checked, against the PHP manual.
# What keeps a path in its folder.
version: 1
language: php
models:
  - match: dirname
    at: 0
    guard: leading-path

  - match: "{,mb_}substr"
    when:
      1:
        equals: 0
    at: 0
    guard: leading-path

  - match: DIRECTORY_SEPARATOR
    type: $path-separator
