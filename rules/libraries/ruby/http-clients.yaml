# HTTParty, RestClient and Faraday. The reply is the other server's, whatever the URL was built from.
version: 1
language: ruby
models:
  - match: "{HTTParty,RestClient,Faraday}.{get,post,put,delete}"
    shallow: true
    sink: ssrf
    sanitizes: all
