# Checked against Sanic 25.12.
# Sanic. Its request is in http-request.yaml and werkzeug.yaml, and its routes are in route-decorators.yaml.
version: 1
language: python
models:
  - match: sanic.**.HTTPMethodView.{get,post,put,patch,delete}.$parameter
    unless:
      parameter_index:
        equals: 0
    source: remote

  - match: sanic.**.html
    at: [0, body]
    shallow: true
    sink: xss

  - match: "{sanic,sanic.response}.{text,raw,HTTPResponse}"
    when:
      3 content_type:
        starts_with: text/html
    at: [0, body]
    shallow: true
    sink: xss

  - match: sanic.**.redirect
    at: [0, to]
    shallow: true
    sink: redirect

  - match: "{sanic,sanic.response}.{file,file_stream}"
    at: [0, location]
    shallow: true
    sink: path

  # A response is judged where it is built, and not again where it is returned.
  - match: "{sanic,sanic.response}.{html,text,json,raw,redirect,file,file_stream,HTTPResponse}"
    sanitizes: xss

  - match: sanic.**.url_for
    sanitizes: all
