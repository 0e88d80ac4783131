# The controllers and views of Rails, and Active Support. Sinatra has the same params, request and session.
version: 1
language: ruby
models:
  - match:
      - params
      - cookies
      - request.{params,parameters,query_parameters,headers,body,raw_post}
      - request.{referer,referrer,user_agent,url,fullpath,cookies}
    source: remote

  # The client cannot forge these cookies.
  - match: cookies.{signed,encrypted}
    does: clean

  - match: "*.html_safe"
    at: receiver
    sink: xss

  - match: raw
    sink: xss

  - match:
      - h
      - html_escape
      - sanitize
      - "*.{html_escape,escapeHTML,to_json}"
    sanitizes: xss

  - match: render
    at: inline
    sink: template

  - match: render
    at: [file, template]
    shallow: true
    sink: path

  - match: send_file
    shallow: true
    sink: path

  # A hash is a route within the application.
  - match: redirect_to
    unless:
      0:
        is: map
    shallow: true
    sink: redirect

  - match:
      - "*_path"
      - "*_url"
      - url_for
    sanitizes: [redirect, xss]

  - match: session.[]=
    at: 0
    sink: session

  - match: session.[]=
    does: keep

  - match: session.[]
    does: recall

  - match: "*.{constantize,safe_constantize}"
    at: receiver
    sink: reflection
