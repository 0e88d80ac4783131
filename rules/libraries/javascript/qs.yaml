# Only the names were checked, against qs 6.17 and query-string 9.5.
# qs and query-string.
version: 1
language: javascript
models:
  - match: "{qs,query-string,querystring}.parse"
    when:
      0:
        from:
          ends_with: [location.search, location.hash]
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  - match: "{qs,query-string}.stringify"
    unless:
      encode:
        equals: false
    sanitizes: [xss, header, redirect, ssrf]
