# Flask and Werkzeug. The request and the parameters of a route are in all-web-frameworks.yaml.
version: 1
language: python
models:
  # The parameters of a view come from the URL, except those that the framework supplies.
  - match: "{MethodView,Resource}.{get,post,put,patch,delete}.$parameter"
    unless:
      parameter_type:
        - one_of:
            - Request
            - Response
            - Session
            - AsyncSession
            - WebSocket
            - BackgroundTasks
        - ends_with: Dep
      parameter_annotations:
        contains:
          - Depends
          - Security
      parameter_name:
        one_of:
          - request
          - pk
          - format
          - args
          - kwargs
    source: remote

  # Flask sends a returned string as HTML. A response object is judged where it is built.
  - match: "@.*.route.$return"
    unless:
      0:
        from:
          starts_with:
            - flask.
            - werkzeug.
            - django.
          not:
            starts_with:
              - flask.request
              - werkzeug.request
              - django.request
    shallow: true
    sink: xss

  # A response is HTML unless it is given another content type.
  - match:
      - flask.{make_response,Response}
      - werkzeug.**.Response
    unless:
      mimetype content_type media_type:
        - not:
            starts_with: text/html
        # A value from a library may be any content type.
        - is: library
    at: [0, content, response]
    shallow: true
    sink: xss

  - match: flask.Markup
    shallow: true
    sink: xss

  - match: flask.{render_template,jsonify,escape,redirect,send_file,send_from_directory,make_response,Response}
    sanitizes: xss

  - match: flask.url_for
    sanitizes: all

  - match: flask.render_template_string
    shallow: true
    sink: template

  - match: flask.redirect
    at: [0, url]
    shallow: true
    sink: redirect

  - match: flask.send_file
    at: [0, path]
    shallow: true
    sink: path

  - match: flask.abort
    does: exit

  - match:
      - "**.secure_filename"
      - "**.safe_join"
    sanitizes: path

  - match: flask.session.[]=
    at: all
    sink: session

  - match: flask.session.[]=
    does: keep

  - match: flask.session.{[],get,pop}
    does: recall
