# Where sensitive data comes from and gets out in Java and Kotlin, apart from what names say.
version: 1
language: java
models:
  - match:
      - "*.{getStackTrace,stackTraceToString}"
      - Throwables.getStackTraceAsString
    source: stack-trace

  - match: System.{getenv,getProperties}
    unless:
      0:
        is: given
    source: configuration

  - match: "@.**.ExceptionHandler.$parameter"
    when:
      parameter_type:
        one_of: [Exception, RuntimeException, Throwable, SQLException, DataAccessException]
    # A handler for the program's own exceptions may declare its parameter with a wider type.
    unless:
      enclosing_annotations:
        matches: 'ExceptionHandler\((?!.*\b(Exception|RuntimeException|Throwable|SQLException)(\.|::)class)'
    source: error-text

  # Lombok's annotations declare a field named "log".
  - match:
      - "{log,$log,Log,LOG,*logger,*Logger,LOGGER,getLog}.{trace,debug,info,warn,error,fatal,log}"
      - "{*logger,*Logger,LOGGER}.{fine,finer,finest,warning,severe}"
      - "{Log,Timber}.{v,d,i,w,e}"
    at: all
    sink: log-entry

  # A tool may print a secret because its user asked for it. What a server prints ends up in its log.
  - match:
      - System.{out,err}.{print,println,printf}
      - println
    when:
      all:
        holds: typed-password
    at: all
    sink: log-entry

  # A string from a controller that is not a RestController names a view.
  - match: "@.**.{Request,Get,Post,Put,Patch,Delete}Mapping.$return"
    when:
      enclosing_annotations:
        matches: '@(RestController|ResponseBody)\b'
    sink: reply
    does: serialize

  - match:
      - "@.**.{GET,POST,PUT,PATCH,DELETE}.$return"
      - ResponseEntity.{new,ok}
      - "{ResponseEntity,ServerResponse}.**.{body,bodyValue}"
      - Response.ok
      - Response.**.entity
      - "{HttpServerResponse.**,RoutingContext}.{end,json}"
    sink: reply
    does: serialize

  - match:
      - "{PageWriter,JspWriter}.{print,println,write,append,printf,format}"
      - "{*Response,*ResponseWrapper}.getWriter.{print,println,write,append,printf,format}"
      - "*.sendError"
      - "*.{respond,respondText}"
    at: all
    sink: reply

  - match: Context.**.{json,result,html}
    when:
      file_imports:
        starts_with: io.javalin
    sink: reply
    does: serialize

  - match:
      - Cookie.new
      - ResponseCookie.from
    at: 1
    sink: cookie

  # MD5 and SHA-1 are reported where they are chosen, so they are left out here.
  - match: MessageDigest.getInstance
    when:
      0:
        matches: "^sha-?(224|256|384|512|3)"
        ignore_case: true
    type: FastDigest

  - match:
      - FastDigest.{digest,update}
      - DigestUtils.{md5,sha1,sha256,sha384,sha512}{,Hex}
      - DigestUtils.md5DigestAsHex
      - Hashing.{md5,sha1,sha256,sha512}.{hashString,hashBytes}
    sink: fast-hash

  # Spring Data makes the query from the method's name.
  - match: "*.{find,get,exists}*By*AndPassword"
    at: all
    sink: password-check

  # Jackson sends every property, unless one of these hides it.
  - match: $sent-field
    unless:
      field_annotations:
        contains: [JsonIgnore, WRITE_ONLY, JsonView, JsonFilter, JsonSerialize, JsonbTransient]
    source: stored-password
