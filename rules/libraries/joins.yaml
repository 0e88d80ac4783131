# Functions that join their operands, so that a later one becomes a piece of a path or of a longer text.
version: 1
models:
  - match:
      - path.{join,resolve}
      - path.{posix,win32}.{join,resolve}
      - "{posixpath,ntpath}.join"
      - filepath.Join
      - path.Join
      - Path.{Combine,Join,of}
      - Paths.get
      - File.{new,join}
      - pathlib.{Path,PurePath}
    joins: true

  # These take the base as their receiver.
  - match: "*.{resolve,joinpath,concat}"
    at: [receiver, all]
    joins: true

  # A list's items are joined, so its first item is the base.
  - match: "*.join"
    at: [receiver, all]
    when:
      receiver:
        is: list
    joins: true
  - match:
      - "*.{join,Join}"
      - implode
    at: 0+
    when:
      0+:
        is: list
    joins: true
