# cURL and sockets.
version: 1
language: php
models:
  - match:
      - curl_init
      - fsockopen
      - get_headers
    sink: ssrf

  - match: curl_setopt
    when:
      1:
        mentions: CURLOPT_URL
    at: 2
    sink: ssrf
