# Checked against the sources of Rails 8.2.0.alpha.
# The controllers of Rails, and Active Support. Sinatra and Grape have the same params and session. See also rack.yaml,
# action-view.yaml and active-record.yaml.
version: 1
language: ruby
models:
  - match:
      - params
      - cookies
      - "{request,$request}.{parameters,query_parameters,request_parameters,path_parameters,headers,raw_post}"
      - controller.params
    source: remote

  - match: "{request,$request}.{original_url,original_fullpath}"
    source: remote
    sanitizes: [nosql, redirect]

  - match: "{authenticate_with,authenticate_or_request_with}_http_{basic,token}.$callback*"
    source: remote

  # This is the page that the visitor came from.
  - match: "{request,$request}.headers.[]"
    when:
      0:
        matches: (?i)^(HTTP_)?referer$
    sanitizes: redirect

  # The router fills these.
  - match: params.[]
    when:
      0:
        one_of:
          - controller
          - action
    sanitizes: all

  # The client cannot forge these cookies.
  - match: cookies.{signed,encrypted}
    does: clean

  - match: &render
      - render
      - render_to_string
    at: inline
    sink: template

  # A template or a partial is looked up among the views, but a file may be anywhere.
  - match: *render
    at: file
    shallow: true
    sink: path

  # Before Rails 5.1, "text" was sent as HTML. "html" is escaped unless it is marked as safe.
  - match: render
    unless:
      content_type:
        not:
          contains: html
    at: text
    shallow: true
    sink: xss

  - match: render_to_string
    sanitizes: xss

  - match: send_file
    shallow: true
    sink: path

  # A hash is a route within the application.
  - match: redirect_to
    unless:
      0:
        is: map
      allow_other_host:
        equals: false
    shallow: true
    sink: redirect

  # The fallback is used if the request names no page that it came from.
  - match: redirect_back_or_to
    unless:
      0:
        is: map
      allow_other_host:
        equals: false
    shallow: true
    sink: redirect

  - match: redirect_back
    unless:
      allow_other_host:
        equals: false
    at: fallback_location
    shallow: true
    sink: redirect

  # A route's helper encodes what it is given, but takes the option "host" as it is.
  - match:
      - "*_path"
      - "*_url"
      - "{url_helpers,main_app,helpers}.{*_path,*_url}"
      - url_from
    unless:
      host:
        from: params
    sanitizes: [redirect, xss, ssrf, header]

  # url_for returns a string as it is.
  - match: url_for
    unless:
      0:
        from: params
    sanitizes: [redirect, xss, ssrf, header]

  - match: session.[]=
    at: 0
    sink: session

  - match: session.[]=
    does: keep

  - match: session.{[],delete,fetch}
    does: recall

  # Looking a class up has a milder rule of its own, ruby.constant-from-input. Its constructor, given arguments, can
  # run anything.
  - match:
      - "*.{constantize,safe_constantize,const_get}.new"
      - const_get.new
    when:
      0+:
        is: given
    at: receiver
    sink: reflection

  # Active Support's JSON escapes the characters of HTML.
  - match: "*.to_json"
    sanitizes: xss

  - match: "*.to_query"
    sanitizes: [xss, header, redirect, ssrf]

  # Only letters, digits, "-" and "_" are left.
  - match: "*.parameterize"
    sanitizes: [sql, command, path, include, xss, header, redirect, ssrf, template, code]

  - match:
      - Time.zone.*
      - "*.{to_time,to_datetime,in_time_zone}"
      - Boolean.cast
    sanitizes: all

  - match: Filename.sanitized
    sanitizes: path
