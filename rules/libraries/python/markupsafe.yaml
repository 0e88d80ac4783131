# Checked against MarkupSafe 3.0.
# MarkupSafe. Markup trusts its argument, but escapes whatever is later put into it.
version: 1
language: python
models:
  - match: markupsafe.Markup
    at: [0, object, base]
    shallow: true
    sink: xss

  - match:
      - markupsafe.{escape,escape_silent,Markup}
      - markupsafe.Markup.{escape,format,join}
    sanitizes: xss

  # Both turn entities back into characters.
  - match: markupsafe.**.{unescape,striptags}
    does: decode
