# Checked against HTTParty 0.21.
# HTTParty. The members of a reply are in standard/net.yaml.
version: 1
language: ruby
models:
  - match: &send "{HTTParty,HTTParty.class}.{get,post,put,patch,delete,head,options}"
    at: [0, base_uri]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: *send
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply
