# Checked against Macaron 1.2.
# The Macaron web framework.
version: 1
language: go
models:
  - match: "{macaron,macaron.v*}.Context.{Query,QueryTrim,QueryStrings,Params,AllParams,GetCookie}"
    source: remote
    sanitizes: nosql

  - match: "{macaron,macaron.v*}.Context.{QueryEscape,ParamsEscape}"
    source: remote
    sanitizes: [nosql, xss]

  - match: "{macaron,macaron.v*}.Context.GetFile"
    source: remote

  - match: "{macaron,macaron.v*}.Context.{Req,Req.Request}"
    type: http.Request

  - match: "{macaron,macaron.v*}.Context.Resp"
    type: http.ResponseWriter

  - match: "{macaron,macaron.v*}.Context.Redirect"
    shallow: true
    sink: redirect

  - match: "{macaron,macaron.v*}.Context.{ServeFile,ServeFileContent}"
    shallow: true
    sink: path

  - match: "{macaron,macaron.v*}.Context.SaveToFile"
    at: 1
    shallow: true
    sink: path
