# Checked against the source and the migration guide of Fiber 3 as of August 2026.
# The Fiber web framework.
version: 1
language: go
models:
  - match:
      - "{fiber,fiber.v*}.Ctx.{Params,AllParams,Query,Queries,FormValue,Cookies,Get,GetReqHeaders}"
    source: remote
    sanitizes: nosql

  - match: "{fiber,fiber.v*}.Ctx.{Path,OriginalURL}"
    source: remote
    sanitizes: [nosql, ssrf]

  - match: "{fiber,fiber.v*}.Ctx.{Body,BodyRaw,FormFile,MultipartForm}"
    source: remote

  - match:
      - "{fiber,fiber.v*}.Ctx.{BodyParser,QueryParser,ParamsParser,ReqHeaderParser,CookieParser}"
      - fiber.v*.Ctx.Bind.{All,Body,JSON,XML,Form,Query,URI,Header,Cookie}
    source: remote
    does: fill

  # A body is plain text, unless the content type is set. The name Html marks a response for which it is.
  - match: "{fiber,fiber.v*}.Ctx.{Type,Set}"
    when:
      0 1:
        mentions:
          contains: html
          ignore_case: true
    tags: Html
    type: Html

  - match: Html.{Send,SendString}
    sink: xss

  - match:
      - "{fiber,fiber.v*}.Ctx.{Redirect,Location}"
      - fiber.v*.Ctx.Redirect.To
    shallow: true
    sink: redirect

  - match: "{fiber,fiber.v*}.Ctx.{SendFile,Download}"
    shallow: true
    sink: path

  - match: "{fiber,fiber.v*}.Ctx.SaveFile"
    at: 1
    shallow: true
    sink: path

  - match: fiber.**.proxy.{Do,DoTimeout,DoRedirects}
    at: 1
    shallow: true
    sink: ssrf
