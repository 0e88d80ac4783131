# Checked against Ruby 3.1.
# ERB, whose templates hold Ruby.
version: 1
language: ruby
models:
  - match: ERB.new
    shallow: true
    sink: template

  - match: "*.{html_escape,html_escape_once,escapeHTML,escape_html,json_escape}"
    sanitizes: xss

  - match: Util.h
    sanitizes: xss

  - match:
      - "*.url_encode"
      - Util.u
    sanitizes: [xss, header, redirect, ssrf, path]
