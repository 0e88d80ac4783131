# Only the names were checked, against HTTPX 0.23.
# HTTPX. The members of a reply are in requests.yaml.
version: 1
language: python
models:
  - match: "{httpx,httpx.Client,httpx.AsyncClient}.{get,post,put,patch,delete,head,options}"
    at: [0, url]
    shallow: true
    sink: ssrf

  - match:
      - "{httpx,httpx.Client,httpx.AsyncClient}.{request,stream,build_request}"
      - httpx.Request
    at: [1, url]
    shallow: true
    sink: ssrf

  - match: httpx.{Client,AsyncClient}
    at: [base_url, proxy]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &send "{httpx,httpx.Client,httpx.AsyncClient}.{get,post,put,patch,delete,head,options,request,stream,send}"
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply

  - match: httpx.URL.host
    decides: [ssrf, redirect]
