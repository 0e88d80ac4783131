# Only the names were checked, against http 4.4.
# The http gem, whose options are chained before the request. The members of a reply are in standard/net.yaml.
version: 1
language: ruby
models:
  - match: &send "{HTTP,HTTP.**.headers,HTTP.**.timeout,HTTP.**.follow,HTTP.**.auth}.{get,post,put,patch,delete,head}"
    unless: &standard-library
      receiver:
        from:
          starts_with: Net.
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: *send
    unless: *standard-library
    sanitizes: all

  - match: *send
    unless: *standard-library
    source: open
    type: HttpReply
