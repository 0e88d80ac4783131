# Only the names were checked, against aiohttp 3.8.
# aiohttp's server and client. See also http-request.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request}.{query,match_info,rel_url,raw_path}"
    source: remote
    sanitizes: nosql

  - match:
      - "{$request,web.Request,View.request}.{post,text,read,multipart,content}"
      - aiohttp.web.WebSocketResponse.{receive,receive_str,receive_bytes,receive_json,[]}
    source: remote

  - match: aiohttp.web.Response
    when:
      content_type headers[Content-Type]:
        starts_with: text/html
    at: [text, body]
    shallow: true
    sink: xss

  - match: aiohttp.web*.HTTP{Found,SeeOther,MovedPermanently,TemporaryRedirect,PermanentRedirect}
    at: [0, location]
    shallow: true
    sink: redirect

  - match: aiohttp.web.FileResponse
    at: [0, path]
    shallow: true
    sink: path

  - match: aiohttp.web.{Response,FileResponse,json_response}
    sanitizes: xss

  - match: router.url_for
    sanitizes: all

  - match: aiohttp.**.ClientSession.{get,post,put,patch,delete,head,options,ws_connect}
    at: [0, url]
    shallow: true
    sink: ssrf

  - match:
      - aiohttp.request
      - aiohttp.**.ClientSession.request
    at: [1, url]
    shallow: true
    sink: ssrf

  - match: aiohttp.**.ClientSession
    at: [0, base_url]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &replies
      - aiohttp.request
      - aiohttp.**.ClientSession.{get,post,put,patch,delete,head,options,ws_connect,request}
    sanitizes: all

  - match: *replies
    source: open
    type: HttpReply
