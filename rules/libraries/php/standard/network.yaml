# Checked against the PHP manual and PHP 8.2.
# cURL, sockets, FTP and SOAP. A reply is the other server's, whatever the URL was built from.
version: 1
language: php
models:
  - match:
      - "{curl_init,fsockopen,pfsockopen,stream_socket_client,get_headers,get_meta_tags}"
      - "{ftp_connect,ftp_ssl_connect,imap_open}"
      - SoapClient.new
    at: [0, url, hostname, address]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: socket_connect
    at: 1
    sink: ssrf

  - match: curl_setopt
    when:
      1:
        mentions:
          one_of: [CURLOPT_URL, CURLOPT_PROXY]
    at: 2
    sink: ssrf

  - match:
      - curl_exec
      - curl_multi_getcontent
      - socket_read
    source: open

  - match: parse_url
    when:
      1:
        mentions: PHP_URL_HOST
    decides: [ssrf, redirect]
