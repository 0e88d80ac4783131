# Checked against Faraday 1.1.
# Faraday. The members of a reply are in standard/net.yaml.
version: 1
language: ruby
models:
  # A connection has the same methods as the module, and an absolute URL replaces its base.
  - match: &send Faraday.{get,post,put,patch,delete,head}
    shallow: true
    sink: ssrf

  # The method comes first.
  - match: Faraday.run_request
    at: 1
    shallow: true
    sink: ssrf

  - match: Faraday.new
    at: [0, url, proxy]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: *send
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply
