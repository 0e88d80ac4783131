# Checked against jsoup 1.15.
# jsoup, an HTML client, parser and sanitizer.
version: 1
language: java
models:
  - match: Jsoup.connect
    sink: ssrf

  # The page is the other server's, whatever its address was built from.
  - match: Jsoup.connect.**.{get,post,execute}
    does: clean
    source: open

  # The result is safe markup, which may hold quotes.
  - match: Jsoup.clean
    guard: removes-tags

  - match: Entities.escape
    sanitizes: xss

  - match: Jsoup.isValid
    at: 0
    safe_if_true: xss

  - match: Parser.unescapeEntities
    at: 0
    does: decode
