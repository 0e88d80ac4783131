# Servlet, Spring and JAX-RS, and the usual database, template and escaping libraries.
version: 1
language: java
models:
  - match: >-
      {HttpServletRequest,ServletRequest,HttpServletRequestWrapper,WebRequest,MultipartRequest,MultipartHttpServletRequest,getRequest}.{getParameter*,getHeader,getHeaders,getHeaderNames,getQueryString,getCookies,getInputStream,getReader,getPathInfo,getRequestURI,getRequestURL,getPart,getParts,getRemoteUser,getServerName}
      @.**.{RequestParam,PathVariable,RequestBody,RequestHeader,CookieValue,RequestPart,ModelAttribute,MatrixVariable}
      @.**.{QueryParam,PathParam,FormParam,HeaderParam,CookieParam,MatrixParam,BeanParam}
      UriInfo.{getQueryParameters,getPathParameters} MultipartFile.getOriginalFilename
    source: remote
  - match: "@.**.{RequestMapping,GetMapping,PostMapping,PutMapping,DeleteMapping,PatchMapping,POST,PUT}.$parameter"
    unless:
      0: (Request|Response|Session|Model|ModelMap|ModelAndView|Principal|Authentication|Locale|BindingResult|Errors|Attributes|Pageable|Writer|OutputStream|Builder)$
      1: \w
    source: remote
  - { match: "*.{getInitParameter,getInitParameterNames}", source: local }

  - {
      match: "{getWriter,getOutputStream,JspWriter,ServletOutputStream}.{print,println,write,append,printf,format}",
      at: all,
      unless: { receiver: "Socket|Connection|Process" },
      sink: xss,
    }
  - {
      match: "ResponseEntity.{ok,body} ResponseEntity.**.body Response.{ok,entity} Response.**.entity @.**.{GetMapping,PostMapping,RequestMapping,GET,POST}.$return",
      when: { 0: '<\w' },
      shallow: true,
      sink: xss,
    }
  - {
      match: "@.**.{GetMapping,PostMapping,RequestMapping}.$return ModelAndView.new",
      when: { 0: '^redirect:\x00' },
      shallow: true,
      sink: redirect,
    }
  - { match: "*.sendRedirect RedirectView.new Response.{seeOther,temporaryRedirect}", sink: redirect }
  - { match: "{HttpServletResponse,HttpHeaders}.{setHeader,addHeader}", at: all, sink: header }
  - { match: "{HttpSession,getSession}.{setAttribute,putValue}", at: all, sink: session }
  - { match: "*.setSecure", when: { 0: "^false$" }, reports: cookie-without-secure }
  - { match: "*.setHttpOnly", when: { 0: "^false$" }, reports: cookie-without-httponly }
  - match: >-
      *.{encodeForHTML,encodeForHTMLAttribute,encodeForJavaScript,encodeForURL,htmlEscape,escapeHtml,escapeHtml3,escapeHtml4,escapeXml,escapeXml10,escapeXml11,escapeEcmaScript}
      Encode.for* Jsoup.clean PolicyFactory.sanitize htmlEscaper.escape
    sanitizes: xss
  - { match: "*.{encodeForLDAP,encodeForDN,filterEncode}", sanitizes: ldap }
  - { match: "*.encodeForXPath", sanitizes: xpath }
  - { match: "*.encodeForOS", sanitizes: command }
  - { match: "*.{encodeForSQL,escapeSql}", sanitizes: sql-quotes }

  - match: >-
      {JdbcTemplate,JdbcOperations,NamedParameterJdbcTemplate,QueryRunner}.{query*,update,execute,batchUpdate} {JdbcClient,DatabaseClient}.sql
      *.{createQuery,createNativeQuery,createSQLQuery} DSLContext.{fetch,execute,resultQuery}
    shallow: true
    sink: sql
  # What a query returns is the database's, whatever the query was built from.
  - match: >-
      *.{executeQuery,getResultList,getSingleResult,findBy*,findAll*,findOne} {JdbcTemplate,JdbcOperations,NamedParameterJdbcTemplate}.query* EntityManager.find
      {DirContext,InitialDirContext}.search *.{getClass,getSession} Runtime.**.exec
    sanitizes: all
  - { match: "{Document,BasicDBObject}.parse BasicQuery.new", shallow: true, sink: code }
  - { match: "RestTemplate.{getFor*,postFor*,exchange,execute,put,delete} WebClient.**.{create,uri}", sink: ssrf }
  - { match: "*.parseExpression", sink: code }
  - { match: "{Velocity,VelocityEngine}.evaluate", at: 3, sink: template }
  - { match: "Template.new", at: 1, sink: template }
  - { match: "Jinjava.render Handlebars.compileInline", sink: template }
