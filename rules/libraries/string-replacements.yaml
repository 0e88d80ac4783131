# Replacements that make a string safe, in every language.
version: 1
models:
  # Removing all but a few characters, with an expression such as [^a-z0-9] or \W.
  - match:
      - "*.{replace,replaceAll,gsub}"
      - re.sub
      - preg_replace
    when:
      0: &all-but-a-few
        matches: |-
          (?x)
          ^ [/\#~]?                               # perhaps a delimiter
          ( \[\^ [-\w\\.\x20,]+ \] | \\[WD] )     # a negated class of harmless characters, or \W or \D
          [+*]?
          ( [/\#~] \w* )? $                       # perhaps a delimiter with flags
    sanitizes: all

  - match: Regex.Replace
    when:
      1: *all-but-a-few
    sanitizes: all

  # Escaping the character that ends a quotation.
  - match: "*.{replace,replaceAll,Replace,gsub}"
    when:
      0:
        equals: "'"
    sanitizes: [xpath, sql-quotes]

  # Escaping the character that starts a tag, alone or in a class such as [&<>].
  - match: "*.{replace,replaceAll,Replace,gsub}"
    when:
      0:
        - equals: "<"
        - matches: '^\[[&>"''/]*<[&>"''/]*\]$'
    sanitizes: xss

  # Removing line breaks.
  - match: "*.{replace,replaceAll,Replace,gsub}"
    when:
      0:
        matches: '^\[?(\\?[\nn]|\\?[\rr]){1,2}\]?$'
    sanitizes: header
