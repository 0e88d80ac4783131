# Checked against the source of Handlebars.java as of August 2026.
# Handlebars.java.
version: 1
language: java
models:
  - match: Handlebars.compileInline
    sink: template

  # The engine does not escape a SafeString.
  - match: Handlebars.SafeString.new
    sink: xss

  - match: Handlebars.Utils.escapeExpression
    sanitizes: xss
