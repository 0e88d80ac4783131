# Symfony. laravel.yaml makes every member of a Request a source, and this file takes back those that are not.
version: 1
language: php
models:
  - match:
      - "{$request,getCurrentRequest,getMainRequest,getRequest}.{query,request,cookies,headers}"
      - "{$request,getCurrentRequest,getMainRequest,getRequest}.{getContent,getPayload,toArray}"
      - "{$request,getCurrentRequest,getMainRequest}.{get,getPathInfo,getRequestUri,getQueryString}"
    source: remote

  - match:
      - Request.{getSession,getMethod,getRealMethod,getClientIp*,getLocale,getPort}
      - Request.{getScheme,getSchemeAndHttpHost,getBasePath,getBaseUrl,getRequestFormat,getContentTypeFormat}
      - Request.{attributes,files}.*
      - "{query,request,cookies,getPayload}.{getInt,getBoolean,getDigits,getAlpha,getAlnum,getEnum,has,count}"
    sanitizes: all

  # Without a list to choose from, it returns what the header says.
  - match: Request.getPreferredLanguage
    when:
      0:
        is: given
    sanitizes: all

  # The placeholders of a route. A parameter with another type is a number, an entity or a service.
  - match:
      - "@.Route.$parameter"
      - AbstractController.$parameter
    when:
      parameter_type:
        one_of: ["", string]
    source: remote
    sanitizes: nosql

  - match: "@.{MapRequestPayload,MapQueryString,MapQueryParameter}"
    source: remote

  # Only the last segment of the sender's name for a file is kept.
  - match: "*.{getClientOriginalName,getClientOriginalExtension}"
    source: remote
    sanitizes: [path, include, nosql]

  - match: "*.{getClientOriginalPath,getClientMimeType}"
    source: remote

  # The server chose where an upload waits, and works out its type from its content.
  - match: "*.{getRealPath,getPathname,guessExtension,getMimeType,getSize}"
    unless:
      receiver:
        type:
          contains: SplFile
    sanitizes: all

  # Only the last segment of the second argument, the new name, is kept.
  - match: "{UploadedFile,files.get,file}.move"
    at: [0, directory]
    shallow: true
    sink: path

  - match: Response.new
    unless:
      2[Content-Type] 2[content-type] headers[Content-Type]:
        not:
          contains: html
    at: [0, content]
    shallow: true
    sink: xss

  - match:
      - RedirectResponse.new
      - "{AbstractController,Controller,ControllerBase}.redirect"
    unless:
      0:
        is: [list, map]
    at: 0
    shallow: true
    sink: redirect

  - match:
      - "*.{generateUrl,redirectToRoute}"
      - "{UrlGeneratorInterface,RouterInterface,router,$router,urlGenerator,$urlGenerator}.generate"
      - "*.slug"
    sanitizes: all

  - match:
      - "*.renderView"
      - JsonResponse.new
      - HtmlSanitizer*.sanitize*
    sanitizes: xss

  - match:
      - BinaryFileResponse.new
      - AbstractController.file
      - Filesystem.{dumpFile,appendToFile,readFile,remove,mkdir,touch,chmod,chown,tempnam}
      - Finder.**.in
      - Yaml.parseFile
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  - match: Filesystem.{copy,rename,mirror,symlink,hardlink}
    at: [0, 1]
    shallow: true
    sink: path

  - match: Path.{canonicalize,makeAbsolute,join}
    sanitizes: dot-segments

  # It resolves the dot segments of both paths itself.
  - match: Path.isBasePath
    at: 1
    safe_if_true: [path, include]

  - match: Process.fromShellCommandline
    at: 0
    shallow: true
    sink: command
    sanitizes: all

  - match: Process.new
    words: executed
    sink: command
    sanitizes: all

  - match: Process.new
    words: options
    sink: argument

  # The method comes first.
  - match: "{HttpClientInterface,HttpClient.create,httpClient,$httpClient}.request"
    at: [1, url]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: "{HttpClientInterface,HttpClient.create,httpClient,$httpClient}.request.{getContent,toArray}"
    source: open

  - match: ExpressionLanguage.{evaluate,compile}
    shallow: true
    sink: code

  - match: Yaml.parse
    when:
      1:
        mentions:
          ends_with: PARSE_OBJECT
    sink: deserialization

  - match: "{InputInterface,$input}.{getArgument,getOption}"
    source: local
