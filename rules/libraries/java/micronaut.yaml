# Checked against the source of Micronaut as of October 2024.
# Micronaut's HTTP server and client. It binds a handler's parameter by its name, with or without an annotation.
version: 1
language: java
models:
  - match: "@.**.{Get,Post,Put,Patch,Delete,OnMessage}.$parameter"
    when: &micronaut
      file_imports:
        starts_with: io.micronaut
    unless:
      parameter_type:
        one_of:
          - HttpRequest
          - Principal
          - Authentication
          - Session
          - WebSocketSession
          - Pageable
          - Locale
      parameter_annotations:
        matches: '\b(Pattern|RequestAttribute|SessionValue)\b'
    source: remote

  - match: HttpRequest.{getParameters,getHeaders,getCookies,getBody,getPath,getUri}
    when: *micronaut
    source: remote

  - match: "{StreamingFileUpload,CompletedFileUpload}.transferTo"
    sink: path

  - match: SystemFile.new
    sink: path

  - match: HttpResponse.{redirect,temporaryRedirect,permanentRedirect,seeOther}
    sink: redirect

  # The default content type is JSON.
  - match: "@.**.{Get,Post}.$return"
    when:
      return_type:
        equals: String
      enclosing_annotations:
        matches: '(@Produces\(|produces\s*=)[^)]*(text/html|TEXT_HTML)'
    shallow: true
    sink: xss

  - match: HttpRequest.{GET,POST,PUT,PATCH,DELETE,HEAD}
    when: *micronaut
    shallow: true
    sink: ssrf
