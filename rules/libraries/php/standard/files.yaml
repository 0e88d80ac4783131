# Files and paths.
version: 1
language: php
models:
  - match:
      - file_exists
      - is_file
    sanitizes: all

  # The body of the request, read as a file.
  - match:
      - file_get_contents
      - fopen
    when:
      0:
        equals: php://input
    source: remote

  # What is read from a file does not hold the input that was in its path.
  - match:
      - fopen
      - file
      - file_get_contents
      - file_put_contents
      - readfile
      - unlink
      - rmdir
      - mkdir
      - opendir
      - scandir
      - highlight_file
      - copy
      - rename
    sink: path
    sanitizes: all

  - match:
      - move_uploaded_file
      - copy
      - rename
    at: 1
    sink: path

  - match: realpath
    at: 0
    does: same
    sanitizes: dot-segments

  - match: basename
    sanitizes: [path, include]
