# Checked against fasthttp 1.31.
# The server and the client of fasthttp.
version: 1
language: go
models:
  - match:
      - fasthttp.RequestCtx.{FormValue,Referer,UserAgent,RequestURI,UserValue}
      - fasthttp.RequestCtx.**.{QueryArgs,PostArgs}.{Peek,PeekBytes,PeekMulti,String}
      - fasthttp.RequestCtx.Request.Header.{Peek,PeekBytes,Cookie}
    source: remote
    sanitizes: nosql

  - match: fasthttp.RequestCtx.Path
    source: remote
    sanitizes: [nosql, ssrf]

  # The path has had its ".." segments resolved, so it stays in a folder that it is put after. On its own it is an
  # absolute path, which can name any file.
  - match: fasthttp.RequestCtx.Path
    guess: true
    sanitizes: path

  - match: fasthttp.RequestCtx.{PostBody,FormFile,MultipartForm,Request.Body}
    source: remote

  # A body is plain text, unless the content type is set. The name Html marks a response for which it is.
  - match: fasthttp.RequestCtx.SetContentType
    when:
      0:
        contains: html
    tags: Html

  - match: Html.{SetBody,SetBodyString}
    sink: xss

  - match: fasthttp.RequestCtx.{Redirect,RedirectBytes}
    shallow: true
    sink: redirect

  - match: fasthttp.RequestCtx.{SendFile,SendFileBytes}
    shallow: true
    sink: path

  - match: fasthttp.{ServeFile,ServeFileUncompressed,SaveMultipartFile}
    at: 1
    shallow: true
    sink: path

  - match: "{fasthttp,fasthttp.Client}.{Get,GetTimeout,GetDeadline,Post}"
    at: 1
    shallow: true
    sink: ssrf

  - match: fasthttp.{AcquireRequest,Request}.SetRequestURI
    shallow: true
    sink: ssrf
