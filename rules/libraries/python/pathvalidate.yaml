# Checked against pathvalidate 2.5.
# pathvalidate. A file's name may hold no separator, but a file's path may.
version: 1
language: python
models:
  - match: pathvalidate.sanitize_filename
    sanitizes: [path, include]

  - match: pathvalidate.validate_filename
    at: [0, filename]
    validates: [path, include]

  - match: pathvalidate.is_valid_filename
    at: [0, filename]
    safe_if_true: [path, include]
