# Checked against busboy 1.6.
# Busboy.
version: 1
language: javascript
models:
  - match: busboy.**.on.{$callback0,$callback1}
    when:
      event_name:
        one_of: [field, file]
    source: remote

  # It keeps only the last segment of a file's name.
  - match: busboy.**.on.$callback2
    when:
      event_name:
        equals: file
    source: remote
    sanitizes: [path, include]

  # The parser is made from a request's headers, but does not hand them on.
  - match:
      - busboy
      - busboy.new
    sanitizes: all
