# Checked against Rack 2.2.
# Rack, whose request the frameworks extend. In a controller or a route, the request is the method "request".
version: 1
language: ruby
models:
  - match:
      - "{request,$request,$req,Rack.Request}.{params,GET,POST,body,cookies,user_agent,query_string,content_type}"
      - Rack.Request.[]
    unless:
      # An HTTP client has a method "request" too, which returns a reply.
      receiver:
        from:
          matches: (?i)(http|client|conn|callback0|\?).*\.request$
    source: remote

  # These lead back to this site, or to the page that the visitor came from.
  - match: "{request,$request,$req,Rack.Request}.{url,referer,referrer}"
    source: remote
    sanitizes: [nosql, redirect]

  - match: "{request,$request,$req,Rack.Request}.{path,path_info,fullpath}"
    source: remote
    sanitizes: [nosql, redirect, ssrf]

  - match:
      - "{env,$env,request.env}.{[],fetch}"
      - "{request,$request,$req,Rack.Request}.get_header"
    when:
      0:
        matches: '^(QUERY_STRING|PATH_INFO|REQUEST_URI|CONTENT_TYPE|rack\.input|HTTP_(?!PROXY)\w+)$'
    source: remote

  # The server chooses where an upload is kept, and keeps only the last part of its name.
  - match: params.[]
    when:
      0:
        equals: tempfile
    sanitizes: path

  - match:
      - "*.{tempfile,original_filename}"
      - params.**.{path,to_path}
    sanitizes: path

  - match: Utils.{escape,build_query,build_nested_query}
    sanitizes: [xss, header, redirect, ssrf]

  # It keeps ":" and "/", so a whole URL passes.
  - match: Utils.escape_path
    sanitizes: [xss, header]

  - match: Utils.{unescape,unescape_path}
    at: 0
    does: decode

  - match: Utils.clean_path_info
    sanitizes: path

  - match: "{response,$response,$res,Rack.Response}.{redirect,location=}"
    shallow: true
    sink: redirect

  # Only text with a tag in it is taken to be HTML, since the content type is set elsewhere.
  - match:
      - Rack.Response.new
      - "{response,$response,$res,Rack.Response}.{write,body=}"
    when:
      0:
        matches: "<[a-zA-Z/!]"
    sink: xss
