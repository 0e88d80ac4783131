# The scanned program's own sanitizers, in every language. They work character by character, which cannot be followed,
# so their names are taken at their word.
version: 1
models:
  # Such as sanitize_filename, but not a test such as is_valid_filename, nor unsafe_filename.
  - match: $function
    when:
      function_name:
        matches: "(?<!in|un|is_?)(valid|safe|secure|saniti[sz]ed?|clean)_?file_?name$"
        ignore_case: true
    sanitizes: [path, include]

  - match: $function
    when:
      function_name:
        matches: "^((escape|encode)_?html|html_?(escape|encode))$"
        ignore_case: true
    sanitizes: xss
