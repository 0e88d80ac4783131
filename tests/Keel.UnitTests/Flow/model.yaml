# The functions that any snippet may call without declaring them. C# spells each with a capital.
version: 1
models:
  - match: source Source
    source: remote

  - match: sink Sink
    sink: command

  - match: sanitize Sanitize
    sanitizes: command

  # A sanitizer for another kind of sink, which must not protect this one.
  - match: sanitize_html sanitizeHtml SanitizeHtml
    sanitizes: xss
