# Checked against entities 9.0 and html-entities 2.6.
# entities and html-entities.
version: 1
language: javascript
models:
  - match: "{entities,html-entities}.**.{escape,encode,encodeHTML,encodeXML,escapeUTF8}"
    sanitizes: xss

  - match: "{entities,html-entities}.**.decode*"
    at: 0
    does: decode
