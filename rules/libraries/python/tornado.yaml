# Checked against Tornado 6.2.
# Tornado's handlers, templates and HTTP client. See also http-request.yaml.
version: 1
language: python
models:
  - match:
      - tornado.**.*Handler.{get_argument,get_query_argument,get_body_argument,get_cookie}
      - tornado.**.*Handler.{get_arguments,get_query_arguments,get_body_arguments,path_args,path_kwargs}
      - tornado.**.*Handler.request.{arguments,query_arguments,body_arguments}
      - tornado.**.*Handler.{get,post,put,patch,delete,head,open}.$parameter
    source: remote
    sanitizes: nosql

  - match: tornado.**.*Handler.request.uri
    source: remote
    sanitizes: [nosql, redirect, ssrf]

  - match: tornado.**.WebSocketHandler.on_message.$parameter
    source: remote

  # A string is sent as HTML, and a dictionary as JSON.
  - match: tornado.**.RequestHandler.{write,finish}
    unless:
      0 chunk:
        from:
          matches: '\.(dumps|json_encode|loads|json_decode)$'
    at: [0, chunk]
    shallow: true
    sink: xss

  - match: tornado.**.RequestHandler.redirect
    at: [0, url]
    shallow: true
    sink: redirect

  - match: tornado.**.RequestHandler.reverse_url
    sanitizes: all

  # Tornado's loader does not confine a template's name to its folder.
  - match: tornado.**.RequestHandler.{render,render_string}
    at: [0, template_name]
    shallow: true
    sink: include

  - match:
      - tornado.escape.{xhtml_escape,linkify}
      - tornado.**.RequestHandler.render_string
    sanitizes: xss

  - match: tornado.escape.url_escape
    sanitizes: [xss, header, ssrf]

  # With plus=False it keeps "/", and a browser takes "//host" for another site.
  - match: tornado.escape.url_escape
    unless:
      1 plus:
        equals: false
    sanitizes: redirect

  - match: tornado.template.Template
    at: [0, template_string]
    shallow: true
    sink: template

  - match:
      - tornado.httpclient.*HTTPClient.fetch
      - tornado.httpclient.HTTPRequest
    at: [0, request, url]
    shallow: true
    sink: ssrf

  - match: tornado.httpclient.{*HTTPClient.fetch,HTTPRequest}
    sanitizes: all

  - match: tornado.httpclient.*HTTPClient.fetch
    source: open
