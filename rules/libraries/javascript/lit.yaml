# Only the names were checked, against lit-html 3.3.
# Lit, whose tagged templates escape their values.
version: 1
language: javascript
models:
  - match: "{lit,lit-html}.**.{unsafeHTML,unsafeSVG,unsafeStatic}"
    shallow: true
    sink: xss

  - match: "{lit,lit-html,lit-element}.{html,svg}"
    sanitizes: xss
