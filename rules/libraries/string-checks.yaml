# Tests on a string that prove it safe. They look alike in every language. $in is the operator "in".
version: 1
models:
  # Without "..", a path cannot climb out of its folder.
  - match: "*.{$in,contains,Contains,includes,include?,indexOf,IndexOf,find}"
    when:
      0:
        one_of:
          - ..
          - ../
          - '..\'
    safe_if_false: [path, include]

  # Without a quote, text cannot end the quotation that it is put in.
  - match: "*.{$in,contains,Contains,includes,include?,indexOf,IndexOf,find}"
    when:
      0:
        equals: "'"
    safe_if_false: [xpath, sql]

  # Without a separator, a path is only the name of a file.
  - match: "*.{$in,contains,Contains,includes,include?,indexOf,IndexOf,find}"
    when:
      0:
        one_of:
          - /
          - '\'
    safe_if_false: [path, include]

  # Without "<", text cannot open a tag.
  - match: "*.{$in,contains,Contains,includes,include?,indexOf,IndexOf,find}"
    when:
      0:
        equals: "<"
    safe_if_false: xss

  # A path stays in the folder that it starts with, but only once its ".." segments are resolved.
  - match: "*.{startsWith,StartsWith,startswith,start_with?,is_relative_to}"
    requires: dot-segments
    safe_if_true: [path, include]

  # The prefix must fix the host: it is a URL up to the slash after the host, or a path on this site.
  - match: "*.{startsWith,StartsWith,startswith,start_with?,is_relative_to}"
    when:
      0:
        known_start:
          matches: '^(https?://[^/]+/|/[^/\\])'
    safe_if_true: [ssrf, redirect]

  - match: "*.$in"
    does: contains
