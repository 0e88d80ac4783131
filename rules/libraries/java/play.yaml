# Checked against the source of Play as of August 2026.
# The Play framework. A routes file passes parts of the request to the public methods of a controller.
version: 1
language: java
models:
  - match: Controller.$parameter
    when:
      file_imports:
        starts_with: play.mvc
      return_type:
        one_of:
          - Result
          - CompletionStage
    unless:
      parameter_type:
        equals: Request
    source: remote

  - match:
      - "{Http.Request,Http.RequestHeader,Request,request}.{queryString,getQueryString,body,header,cookie,path,uri}"
      - "*.bindFromRequest"
    when: &play
      file_imports:
        starts_with: play.
    source: remote

  - match:
      - "{,Results.}{redirect,seeOther,found,movedPermanently,temporaryRedirect,permanentRedirect}"
    when: *play
    unless:
      # A reverse route is on this site.
      0:
        mentions: routes.
    shallow: true
    sink: redirect

  # A result is plain text until it is given another type.
  - match: "{ok,badRequest,notFound,forbidden,internalServerError}.as"
    when:
      0:
        mentions:
          contains: html
          ignore_case: true
    at: receiver
    sink: xss

  - match: Html.{new,apply}
    when: *play
    sink: xss

  - match: "{,Results.}ok"
    when:
      file_imports:
        starts_with: play.
      0:
        type:
          matches: '\bFile$'
    sink: path

  - match: WSClient.url
    sink: ssrf
