# Checked against the source of Ktor as of August 2026.
# Ktor's server. A handler has the call as the property "call" of its receiver, and a helper has it as an
# ApplicationCall or a RoutingCall.
version: 1
language: java
models:
  - match:
      - "{call,ApplicationCall,RoutingCall}.{parameters,queryParameters,pathParameters}"
      - "{call,ApplicationCall,RoutingCall}.{receive,receiveNullable,receiveText,receiveParameters}"
      - "{call,ApplicationCall,RoutingCall}.{receiveMultipart,receiveChannel,receiveStream}"
      - "{call,ApplicationCall,RoutingCall}.request.{queryParameters,rawQueryParameters,pathVariables,queryString}"
      - "{call,ApplicationCall,RoutingCall}.request.{headers,header,cookies,userAgent,authorization,acceptLanguage}"
      - "{call,ApplicationCall,RoutingCall}.request.{uri,path,document,host,receiveChannel}"
      - "{call,ApplicationCall,RoutingCall}.request.{origin,local}.{uri,serverHost}"
      - "{ApplicationRequest,RoutingRequest}.{queryParameters,rawQueryParameters,queryString,headers,header,cookies}"
      - "{ApplicationRequest,RoutingRequest}.{uri,path,document,host,userAgent}"
      - "{WebSocketServerSession,DefaultWebSocketServerSession}.{incoming,receiveDeserialized}"
      - FileItem.originalFileName
    source: remote

  - match: "{webSocket,webSocketRaw}.$receiver"
    when:
      file_imports:
        starts_with: io.ktor.server.
    type: WebSocketServerSession

  # With the Resources plugin, the parameter of a handler is filled from the path and the query. The same names
  # without a resource take a path, or give the handler no parameter.
  - match: io.ktor.server.resources.{get,post,put,patch,delete,head,options}.$callback0
    source: remote

  - match: "*.respondRedirect"
    at: [0, url]
    shallow: true
    sink: redirect

  # Text is sent as text/plain unless the call names another type.
  - match:
      - "*.{respondText,respondBytes}"
      - TextContent.new
    when:
      1 contentType:
        mentions:
          - Html
          - text/html
    at: [0, text, bytes]
    sink: xss

  # The text may also come from a lambda. It is then taken for HTML if it has a tag.
  - match: "*.respondText.$return"
    when:
      0:
        mentions:
          matches: '<\w'
    shallow: true
    sink: xss

  # The address of a resource is a path on this site, with its values encoded.
  - match: "{application,Application}.href"
    sanitizes: [redirect, ssrf, header]

  # The first argument is the file, or else a folder. A relative path after a folder is refused if it would leave it.
  - match:
      - "*.{respondFile,respondPath}"
      - "{LocalFileContent,LocalPathContent}.new"
    at: [0, file, path, baseDir]
    sink: path

  - match: "*.combineSafe"
    sanitizes: path

  - match:
      - "{FreeMarkerContent,MustacheContent,PebbleContent,ThymeleafContent,VelocityContent,JteContent}.new"
      - "*.respondTemplate"
    at: [0, template]
    shallow: true
    sink: path

  - match: "*.escapeHTML"
    sanitizes: xss

  - match: "*.{encodeURLParameter,encodeURLPathPart}"
    sanitizes: [xss, header, redirect, ssrf, path]

  # This keeps the punctuation of a URL, such as ":" and "/", unless it is told to encode everything.
  - match: "*.encodeURLQueryComponent"
    sanitizes: [xss, header]

  - match: "*.encodeURLQueryComponent"
    when:
      0 encodeFull:
        equals: true
    sanitizes: [redirect, ssrf, path]

  - match: "*.{decodeURLPart,decodeURLQueryComponent,decodeBase64String}"
    does: decode
