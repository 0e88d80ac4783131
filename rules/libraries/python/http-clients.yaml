# Requests, HTTPX, aiohttp and urllib3.
version: 1
language: python
models:
  # The reply is the other server's, whatever the URL was built from.
  - match:
      - requests.*
      - httpx.*
    sanitizes: all

  # The JSON and the headers of a reply have a get method too.
  - match: "{requests,httpx,aiohttp}.**.{get,post,put,patch,delete,head}"
    unless:
      receiver:
        from:
          ends_with:
            - .json
            - .headers
    at: [0, url]
    shallow: true
    sink: ssrf

  - match: "{requests,httpx,aiohttp,urllib3}.**.request"
    at: [1, url]
    shallow: true
    sink: ssrf
