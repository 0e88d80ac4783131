# HTML and templates: html, html/template and text/template.
version: 1
language: go
models:
  - match: html.UnescapeString
    at: 0
    does: decode

  - match:
      - html.EscapeString
      - template.{HTMLEscapeString,JSEscapeString}
    sanitizes: xss

  # These types mark text as trusted, so that a template does not escape it.
  - match: template.{HTML,JS,HTMLAttr}
    sink: xss

  - match: template.New.**.Parse
    shallow: true
    sink: template
