# Checked against the standard library of Go 1.26.
# HTML and templates: html, html/template and text/template.
version: 1
language: go
models:
  - match: html.UnescapeString
    at: 0
    does: decode

  - match:
      - html.EscapeString
      - template.{HTMLEscapeString,JSEscapeString,HTMLEscaper,JSEscaper,URLQueryEscaper}
    sanitizes: xss

  # These types mark text as trusted, so that a template does not escape it.
  - match: html.template.{HTML,HTMLAttr,JS,JSStr}
    sink: xss

  # A template then admits any scheme, so whoever chooses the start of the address can make it a script.
  - match: html.template.URL
    when:
      0:
        starts_unknown: true
    sink: xss

  - match: "{html,text}.template.**.Parse"
    shallow: true
    sink: template

  - match: "{html,text}.template.**.{ParseFiles,ParseGlob}"
    at: all
    sink: path

  # html/template escapes its data, and text/template does not.
  - match: html.template.**.{Execute,ExecuteTemplate}
    sanitizes: xss

  - match: text.template.**.{Execute,ExecuteTemplate}
    when:
      0:
        type:
          ends_with:
            - ResponseWriter
            - Context.Writer
    unless:
      0:
        type:
          starts_with: NotHtml
    at: 1+
    sink: xss
