# Checked against the source of Javalin as of August 2026.
# Javalin. Its Context has a common name, so the models ask that the file imports it.
version: 1
language: java
models:
  - match:
      - "{Javalin,ApiBuilder}.**.{get,post,put,patch,delete,head,before,after}.$callback0"
      - "{get,post,put,patch,delete}.$callback0"
    when: &javalin
      file_imports:
        starts_with: io.javalin
    type: Context

  - match: "{WsConfig,ws.$callback0}.{onMessage,onBinaryMessage}.$callback0"
    type: WsMessageContext

  - match:
      - Context.{queryParam,queryParams,queryParamMap,queryParamAsClass,queryString}
      - Context.{formParam,formParams,formParamMap,formParamAsClass,pathParam,pathParamMap,pathParamAsClass}
      - Context.{body,bodyAsBytes,bodyAsClass,bodyInputStream,bodyValidator,uploadedFile,uploadedFiles}
      - Context.{headerMap,cookieMap,path,userAgent,uploadedFileMap,basicAuthCredentials}
      - WsMessageContext.{message,messageAsClass}
    when: *javalin
    source: remote

  # With a second argument, these write to the response.
  - match: Context.{header,cookie}
    when: *javalin
    unless:
      1:
        is: given
    source: remote

  - match: Context.req
    type: HttpServletRequest

  # Context.result sends plain text, and Context.json sends JSON.
  - match: Context.**.html
    when: *javalin
    sink: xss

  - match: Context.redirect
    sink: redirect

  - match: Context.render
    when: *javalin
    shallow: true
    sink: path

  - match: FileUtil.streamToFile
    at: 1
    sink: path
