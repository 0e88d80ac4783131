# Checked against the source of JDK 25.
# What keeps a path in its folder.
version: 1
language: java
models:
  - match:
      - File.new
      - Paths.get
      - Path.of
    at: all
    guard: appends-paths

  - match: "*.{resolve,resolveSibling}"
    guard: resolves-paths

  - match: "*.isAbsolute"
    guard: is-absolute

  - match: "*.relativize"
    at: 0
    guard: relative-path

  - match: "*.{getParent,getParentFile}"
    guard: leading-path

  - match: "{URL,URI}.**.getHost"
    guard: host

  - match: File.{separator,separatorChar}
    type: $path-separator
