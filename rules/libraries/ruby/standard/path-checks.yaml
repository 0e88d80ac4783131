# Only the names were checked, against Ruby 3.1.
# What keeps a path in its folder.
version: 1
language: ruby
models:
  - match: File.join
    at: all
    guard: appends-paths

  - match: "{Pathname,Rails.root}.**.join"
    guard: resolves-paths

  - match: File.absolute_path?
    at: 0
    guard: is-absolute

  - match: "*.absolute?"
    guard: is-absolute

  - match: "*.relative_path_from"
    guard: relative-path

  - match: File.dirname
    at: 0
    guard: leading-path

  - match: URI.**.{host,hostname}
    guard: host

  - match: File.SEPARATOR
    type: $path-separator
