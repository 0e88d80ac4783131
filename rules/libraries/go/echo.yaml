# Checked against Echo 4.2.
# The Echo web framework. Its Request and Response are in standard/net-http.yaml.
version: 1
language: go
models:
  - match:
      - "{echo,echo.v*}.Context.{Param,ParamValues,PathParam,QueryParam,QueryParams,QueryString}"
      - "{echo,echo.v*}.Context.{FormValue,FormParams,Cookie,Cookies}"
    source: remote
    sanitizes: nosql

  - match: "{echo,echo.v*}.Context.{FormFile,MultipartForm}"
    source: remote

  - match: "{echo,echo.v*}.Context.Bind"
    source: remote
    does: fill

  - match: "{echo,echo.v*}.Context.{HTML,HTMLBlob}"
    at: 1
    sink: xss

  # The second argument is the content type.
  - match: "{echo,echo.v*}.Context.Blob"
    when:
      1:
        mentions:
          contains: html
          ignore_case: true
    at: 2
    sink: xss

  - match: "{echo,echo.v*}.Context.Redirect"
    at: 1
    shallow: true
    sink: redirect

  - match: "{echo,echo.v*}.Context.{File,Attachment,Inline}"
    shallow: true
    sink: path
