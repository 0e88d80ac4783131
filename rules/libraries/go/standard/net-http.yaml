# Checked against the standard library of Go 1.26.
# The server and the client of net/http. Context.Request is the request inside a framework's context.
version: 1
language: go
models:
  - match: "{http,Context}.Request.{WithContext,Clone}"
    type: http.Request

  - match:
      - "{http,Context}.Request.{FormValue,PostFormValue,PathValue,Form,PostForm,Header,Trailer}"
      - "{http,Context}.Request.{Cookie,Cookies,CookiesNamed,Referer,UserAgent}"
      - "{http,Context}.Request.URL.{Query,RawQuery}"
    source: remote
    sanitizes: nosql

  - match: "{http,Context}.Request.{Body,MultipartForm,MultipartReader}"
    source: remote

  # A file and its header, or a name and a password.
  - match: "{http,Context}.Request.{FormFile,BasicAuth}"
    source: remote
    results: 2

  # A path starts with "/", so it cannot choose the host of a URL that it ends. As a whole address, "//host" can.
  - match:
      - "{http,Context}.Request.RequestURI"
      - "{http,Context}.Request.URL.{Path,RawPath}"
    source: remote
    sanitizes: [nosql, ssrf]

  # In these, the path is percent-encoded.
  - match: "{http,Context}.Request.URL.{String,RequestURI,EscapedPath}"
    source: remote
    sanitizes: [nosql, ssrf, header]

  # The server admits few characters in a host, and a victim's browser sends only the true one.
  - match: "{http,Context}.Request.Host"
    source: remote
    sanitizes: [nosql, redirect, xss, header, path]

  - match: multipart.FileHeader.Filename
    source: remote

  # Since Go 1.17, only the last part of an upload's name is kept.
  - match:
      - "{FormFile,MultipartForm.File,multipart.FileHeader}.Filename"
      - MultipartReader.NextPart.FileName
    property: true
    sanitizes: path

  # The name NotHtml marks a response whose content type has been set to something else, and Html the opposite.
  - match: &set-header "{ResponseWriter,Context.Writer,Context.Response}.Header.{Set,Add}"
    when:
      0: &content-type
        equals: content-type
        ignore_case: true
    unless:
      1: &markup
        contains:
          - html
          - svg
    tags_owner: NotHtml

  - match: *set-header
    when:
      0: *content-type
      1: *markup
    tags_owner: Html

  # A body is HTML if its content type says so, or if it has a tag in it. Where neither is seen, it has a milder rule of
  # its own, go.body-sniffed.
  - match: "{http.ResponseWriter,Context.Writer,Context.Response}.{Write,WriteString}"
    when:
      0: &with-tag
        matches: "<[a-zA-Z/!]"
    unless:
      receiver: &not-html
        type:
          starts_with: NotHtml
    sink: xss

  - match: &print
      - fmt.{Fprint,Fprintf,Fprintln}
      - io.WriteString
    when:
      0:
        type:
          ends_with:
            - ResponseWriter
            - Context.Writer
            - Context.Response
      1+: *with-tag
    unless:
      0: *not-html
    at: 1+
    sink: xss

  - match: *print
    when:
      0:
        type:
          starts_with: Html
    at: 1+
    sink: xss

  - match: "{Html,Html.Writer}.{Write,WriteString}"
    sink: xss

  - match: http.Redirect
    at: 2
    shallow: true
    sink: redirect

  - match: http.RedirectHandler
    shallow: true
    sink: redirect

  - match: *set-header
    when:
      0:
        equals: location
        ignore_case: true
    at: 1
    shallow: true
    sink: redirect

  # The server replaces line breaks in a value, so only the name of a header counts.
  - match: *set-header
    at: 0
    shallow: true
    sink: header

  - match: http.ServeFile
    at: 2
    shallow: true
    sink: path

  # A Dir confines names to its folder, but the folder is trusted.
  - match: http.Dir
    shallow: true
    sink: path

  - match:
      - http.{Dir,FS,FileSystem}.Open
      - http.DetectContentType
    sanitizes: all

  - match: http.Cookie.new
    when:
      Secure:
        equals: false
    reports: cookie-without-secure

  - match: http.Cookie.new
    when:
      HttpOnly:
        equals: false
    reports: cookie-without-httponly

  - match:
      - "{http,http.Client,http.DefaultClient}.{Get,Post,PostForm,Head}"
    shallow: true
    sink: ssrf

  - match: http.NewRequest
    at: 1
    shallow: true
    sink: ssrf

  - match: http.NewRequestWithContext
    at: 2
    shallow: true
    sink: ssrf

  # One type serves for requests in both directions. These are the methods of a transport and of a client, which the
  # program's own wrappers implement too. Only the condition matters, and the effect is never carried out.
  - match: $sender
    when:
      function_signature:
        one_of: [RoundTrip(Request), Do(Request)]
    does: clean

  - match: httputil.NewSingleHostReverseProxy
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - "{http,http.Client,http.DefaultClient}.{Get,Post,PostForm,Head,Do}"
      - http.{RoundTripper,Transport,DefaultTransport}.RoundTrip
    sanitizes: all
    type: http.Response

  - match: http.Response.{Body,Header}
    source: open
