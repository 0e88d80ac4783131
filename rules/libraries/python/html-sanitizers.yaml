# MarkupSafe, Bleach and nh3.
version: 1
language: python
models:
  - match:
      - markupsafe.escape
      - "{bleach,nh3}.clean"
    sanitizes: xss

  - match: markupsafe.Markup
    shallow: true
    sink: xss
