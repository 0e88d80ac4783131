# Checked against Node.js 20.
# URLs and their encodings: URL, URLSearchParams, and Node's url and querystring modules. This file comes before
# collections.yaml, since the parameters of a query have the methods of a map.
version: 1
language: javascript
models:
  # With a base URL that is not known, the result is more than the first argument.
  - match:
      - URL.{new,parse}
      - URLSearchParams.new
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: url.parse
    at: 0
    does: same

  # A path on the site that the visitor is already on.
  - match: URL.new
    when:
      0:
        known_start:
          matches: '^/([^/\\]|$)'
        not:
          matches: '^/\p{Unknown}'
      1:
        from:
          ends_with: [.url, .nextUrl, .href, .origin]
    sanitizes: all

  - match: escape
    sanitizes: [xss, header]

  - match:
      - decodeURIComponent
      - decodeURI
      - unescape
      - querystring.unescape
    at: 0
    does: decode

  # Slashes are encoded too, so the result is at most one segment of a path.
  - match:
      - encodeURIComponent
      - window.encodeURIComponent
      - querystring.{stringify,encode,escape}
      - URLSearchParams.toString
    sanitizes: [xss, header, redirect, ssrf, path, include]

  # It leaves the structure of a URL alone, but encodes "<", ">" and the double quote.
  - match: encodeURI
    sanitizes: [xss, header]

  # The parameters of a query cannot choose the host.
  - match: URLSearchParams.new
    when:
      0:
        is: map
    sanitizes: [xss, header, redirect, ssrf]

  - match: "*.{host,hostname,origin}"
    decides: [ssrf, redirect]

  # These parts of an address cannot choose its host, and markup in them is encoded.
  - match: URL.{pathname=,search=,hash=}
    sanitizes: [ssrf, redirect, xss, header]

  - match: URL.searchParams.{set,append}
    does: clean

  # Once its host is replaced, what an address was parsed from no longer decides where it leads.
  - match: URL.{host=,hostname=}
    validates: [ssrf, redirect]

  # The browser makes up the address.
  - match: URL.createObjectURL
    sanitizes: all
