# Checked against urllib3 2.7.
# urllib3. The members of a reply are in requests.yaml.
version: 1
language: python
models:
  - match: &send
      - urllib3.request
      - urllib3.{PoolManager,ProxyManager}.{request,urlopen,request_encode_url,request_encode_body}
    at: [1, url]
    shallow: true
    sink: ssrf

  - match: urllib3.**.{connection_from_url,HTTPConnectionPool,HTTPSConnectionPool}
    at: [0, url, host]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: *send
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply

  - match: urllib3.**.parse_url.host
    decides: [ssrf, redirect]
