# Checked against sanitize-filename 1.6 and slugify 1.6.
# sanitize-filename, filenamify, resolve-path and slugify, whose results cannot leave a folder.
version: 1
language: javascript
models:
  - match:
      - sanitize-filename
      - filenamify
      - resolve-path
      - slugify
    # This option of slugify replaces the pattern that removes slashes.
    unless:
      remove:
        is: given
    sanitizes: [path, include]

  # Unlike slugify, these also remove quotes and punctuation.
  - match:
      - slug
      - "@sindresorhus.slugify"
    sanitizes: all
