# Only the names were checked, against Werkzeug 3, Starlette 0.47 and Bottle 0.14.
# The members that the request objects of nearly all web frameworks share. A request is known by its class, or by the
# name "request", since most handlers declare no type. Each framework's file adds the members that only it has.
version: 1
language: python
models:
  # These hold strings, and a string cannot be a query operator.
  - match: "{request,$request,Request,HttpRequest}.{headers,cookies,form,query_string,content_type,user_agent}"
    unless: &outgoing
      receiver:
        from:
          # These are requests that the program sends, or the replies that a client's method "request" returns.
          matches: (?i)^(requests|httpx|urllib3?|scrapy|\$response)\.|(session|client|http|pool|conn\w*)\.request$
    source: remote
    sanitizes: nosql

  - match: "{request,$request,Request,HttpRequest}.{body,data,json,stream}"
    unless: *outgoing
    source: remote

  - match: "{request,$request,Request,HttpRequest}.{files,stream}"
    unless: *outgoing
    source: remote
    type: FileObject

  # The request's own address leads back to this site, and its path starts with "/".
  - match: "{request,$request,Request,HttpRequest}.url"
    unless: *outgoing
    source: remote
    sanitizes: [nosql, redirect]

  - match:
      - "{request,$request,Request,HttpRequest}.{path,path_info,path_qs,full_path}"
      - "{request,$request,Request,HttpRequest}.url.path"
    unless: *outgoing
    source: remote
    sanitizes: [nosql, redirect, ssrf]

  - match: "{request,$request,Request,HttpRequest}.session.[]="
    at: all
    sink: session

  - match: "{request,$request,Request,HttpRequest}.session.[]="
    does: keep

  - match: "{request,$request,Request,HttpRequest}.session.{[],get,pop}"
    does: recall
