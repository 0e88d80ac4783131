# Checked against RestClient 2.1.
# RestClient. The members of a reply are in standard/net.yaml.
version: 1
language: ruby
models:
  - match:
      - RestClient.{get,post,put,patch,delete,head}
      - RestClient.Resource.new
    shallow: true
    sink: ssrf

  - match: RestClient.Request.{execute,new}
    at: url
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &send
      - "{RestClient,RestClient.Resource}.{get,post,put,patch,delete,head}"
      - RestClient.Request.execute
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply
