# Spring: Web MVC, WebFlux, JDBC, LDAP, resources and the expression language.
version: 1
language: java
models:
  - match:
      - "{WebRequest,MultipartRequest,MultipartHttpServletRequest}.{getParameter*,getHeader,getHeaders}"
      - "{WebRequest,MultipartRequest,MultipartHttpServletRequest}.{getHeaderNames,getQueryString,getCookies}"
      - "{WebRequest,MultipartRequest,MultipartHttpServletRequest}.{getInputStream,getReader,getPathInfo}"
      - "{WebRequest,MultipartRequest,MultipartHttpServletRequest}.{getRequestURI,getRequestURL,getPart}"
      - "{WebRequest,MultipartRequest,MultipartHttpServletRequest}.{getParts,getRemoteUser,getServerName}"
      - "@.**.{RequestParam,PathVariable,RequestBody,RequestHeader}"
      - "@.**.{CookieValue,RequestPart,ModelAttribute,MatrixVariable}"
      - MultipartFile.getOriginalFilename
    source: remote

  # A parameter without an annotation is bound from the request, unless it is one of the framework's own objects.
  - match: "@.**.{RequestMapping,GetMapping,PostMapping,PutMapping,DeleteMapping,PatchMapping}.$parameter"
    unless:
      parameter_type:
        ends_with:
          - Request
          - Response
          - Session
          - Model
          - ModelMap
          - ModelAndView
          - Principal
          - Authentication
          - Locale
          - BindingResult
          - Errors
          - Attributes
          - Pageable
          - Writer
          - OutputStream
          - Builder
      parameter_annotations:
        empty: false
    source: remote

  # The value is looked up in the project's properties files.
  - match: "@.Value"
    at: [receiver, 0]
    does: setting

  # A response is taken for HTML if its text has a tag.
  - match:
      - ResponseEntity.{ok,body}
      - ResponseEntity.**.body
      - "@.**.{GetMapping,PostMapping,RequestMapping}.$return"
    when:
      0:
        mentions:
          matches: '<\w'
    shallow: true
    sink: xss

  # A view name in which input comes directly after "redirect:".
  - match:
      - "@.**.{GetMapping,PostMapping,RequestMapping}.$return"
      - ModelAndView.new
    when:
      0:
        constant: false
        known_start: "redirect:"
    shallow: true
    sink: redirect

  - match: RedirectView.new
    sink: redirect

  - match: HttpHeaders.{setHeader,addHeader}
    at: all
    sink: header

  - match: HtmlUtils.htmlUnescape
    at: 0
    does: decode

  - match: "*.htmlEscape"
    sanitizes: xss

  - match: UriUtils.encode*
    sanitizes: [xss, header, redirect, ssrf, path]

  - match: "{FileSystemResource,UrlResource}.new"
    sink: path

  - match:
      - "{JdbcTemplate,JdbcOperations,NamedParameterJdbcTemplate}.{query*,update,execute,batchUpdate}"
      - "{JdbcClient,DatabaseClient}.sql"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "{JdbcTemplate,JdbcOperations,NamedParameterJdbcTemplate}.query*"
    sanitizes: all

  # The base name and the filter.
  - match: LdapTemplate.{search,searchForObject}
    at: [0, 1]
    sink: ldap

  - match: "*.filterEncode"
    sanitizes: ldap

  - match:
      - RestTemplate.{getFor*,postFor*,exchange,execute,put,delete}
      - WebClient.**.{create,uri}
    sink: ssrf

  - match: "*.parseExpression"
    sink: code
