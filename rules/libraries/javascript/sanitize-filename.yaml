# sanitize-filename, filenamify, resolve-path and slugify, whose results cannot leave a folder.
version: 1
language: javascript
models:
  - match:
      - sanitize-filename
      - filenamify
      - resolve-path
    sanitizes: [path, include]

  - match:
      - slugify
      - slug
      - "@sindresorhus.slugify"
    sanitizes: [path, include, xss, nosql, redirect, ssrf]
