# Checked against Bottle 0.12.
# Bottle. See also http-request.yaml and route-decorators.yaml.
version: 1
language: python
models:
  - match: bottle.request.{forms,params,url_args,get_header,get_cookie}
    source: remote
    sanitizes: nosql

  # Bottle cleans an upload's filename, and keeps the original in raw_filename.
  - match: bottle.request.files.**.filename
    property: true
    sanitizes: [path, include, command]

  - match: "@.bottle.**.{get,post,put,patch,delete}.$parameter"
    when:
      route_placeholder:
        starts_with: <
        not:
          matches: :(int|float)>
    source: remote

  # A returned string is sent as HTML.
  - match: "@.bottle.**.{route,get,post,put,patch,delete,error}.$return"
    shallow: true
    sink: xss

  # The first argument is the template's text if it has a line break or a placeholder.
  - match: bottle.{template,SimpleTemplate}
    at: [0, source]
    shallow: true
    sink: template

  - match: bottle.redirect
    at: [0, url]
    shallow: true
    sink: redirect

  # The file's name is confined to the root, but the root is trusted.
  - match: bottle.static_file
    at: [1, root]
    shallow: true
    sink: path

  - match: bottle.{template,static_file,redirect,html_escape,HTTPError}
    sanitizes: xss

  - match: bottle.abort
    does: exit
