# Checked against xss 1.0 and xss-filters 1.2.
# The packages xss, xss-filters and insane, which filter HTML.
version: 1
language: javascript
models:
  - match:
      - xss
      - xss.{default,filterXSS,escapeAttrValue,FilterXSS.process}
      - filterXSS
      - xss-filters.*
      - insane
    sanitizes: xss

  - match: xss.escapeHtml
    guard: removes-tags
