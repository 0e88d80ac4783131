# sanitize-filename, filenamify, resolve-path and slugify, whose results cannot leave a folder.
version: 1
language: javascript
models:
  - match:
      - sanitize-filename
      - filenamify
      - resolve-path
      - slugify
    sanitizes: [path, include]

  # Unlike slugify, these also remove quotes and punctuation.
  - match:
      - slug
      - "@sindresorhus.slugify"
    sanitizes: all
