# The Echo web framework.
version: 1
language: go
models:
  - match: echo.**.Context.{QueryParam*,Param,FormValue,Bind}
    source: remote

  - match: echo.**.Context.HTML
    at: 1
    sink: xss

  - match: echo.**.Context.Redirect
    at: 1
    shallow: true
    sink: redirect

  - match: echo.**.Context.{File,FileAttachment}
    shallow: true
    sink: path
