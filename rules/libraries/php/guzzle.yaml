# Guzzle and Requests. A reply is the other server's, whatever the URL was built from.
version: 1
language: php
models:
  # Many libraries have a class named Client, so the address must not be a plain name or path.
  - match:
      - "{Client,ClientInterface,httpClient,$httpClient,guzzle,$guzzle}.{get,post,put,patch,delete,head}{,Async}"
      - Requests.{get,post,put,patch,delete,head,request}
    when:
      0:
        - starts_unknown: true
        - matches: ^https?://
    at: 0
    shallow: true
    sink: ssrf

  # The method comes first.
  - match: "{Client,ClientInterface,client,$client,guzzle,$guzzle}.{request,requestAsync}"
    when:
      0:
        one_of: [GET, POST, PUT, PATCH, DELETE, HEAD]
        ignore_case: true
    at: 1
    shallow: true
    sink: ssrf

  # Where the method is a variable, the address tells an HTTP client from other clients.
  - match: "{Client,ClientInterface,guzzle,$guzzle}.{request,requestAsync}"
    when:
      0:
        constant: false
      1:
        matches: ^https?://
    at: 1
    shallow: true
    sink: ssrf

  - match: Client.new
    at: base_uri
    shallow: true
    sink: ssrf

  - match: "{Client,ClientInterface,httpClient,$httpClient,client,$client}.{get,post,put,patch,delete,request,send}"
    sanitizes: all

  - match: "{Client,ClientInterface,httpClient,$httpClient,client,$client}.*.getBody"
    source: open
