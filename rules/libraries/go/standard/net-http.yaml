# The server and the client of net/http. Context.Request is the request inside a framework's context.
version: 1
language: go
models:
  - match:
      - "{http,Context}.Request.{FormValue,PostFormValue,FormFile,Form,PostForm,MultipartForm,Header}"
      - "{http,Context}.Request.{Body,Cookie,Cookies,Referer,UserAgent,PathValue,RequestURI}"
      - "{http,Context}.Request.URL.{Query,Path,RawQuery,String}"
    source: remote

  - match: http.ResponseWriter.Write
    sink: xss

  # Context.Writer is Gin's response.
  - match:
      - fmt.{Fprint,Fprintf,Fprintln}
      - io.WriteString
    when:
      0:
        type:
          ends_with:
            - ResponseWriter
            - Context.Writer
    at: 1+
    sink: xss

  - match: http.Redirect
    at: 2
    shallow: true
    sink: redirect

  - match: http.ServeFile
    at: 2
    shallow: true
    sink: path

  - match: http.ResponseWriter.Header.{Set,Add}
    at: 0
    shallow: true
    sink: header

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

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - http.{Get,Post,PostForm,Head}
      - http.{Client,DefaultClient}.{Get,Post,Head}
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: http.NewRequest
    at: 1
    shallow: true
    sink: ssrf

  - match: http.NewRequestWithContext
    at: 2
    shallow: true
    sink: ssrf
