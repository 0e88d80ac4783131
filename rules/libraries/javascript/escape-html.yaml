# Only the names were checked, against html-escaper 3.0 and escape-goat 4.0.
# escape-html, html-escaper and escape-goat, which escape the five special characters of HTML.
version: 1
language: javascript
models:
  - match:
      - escape-html
      - escape-html.default
      - html-escaper.**.escape
      - escape-goat.htmlEscape
    sanitizes: xss

  - match:
      - html-escaper.**.unescape
      - escape-goat.htmlUnescape
    at: 0
    does: decode
