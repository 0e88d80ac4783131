# Checked against Flask 3.1 and Quart 0.18.
# Flask, and Quart, which has the same interface. See also http-request.yaml, route-decorators.yaml and werkzeug.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request}.view_args"
    source: remote
    sanitizes: nosql

  # The parameters of a view come from the URL. A number is usually converted by the route, which is not seen here.
  - match: "{MethodView,Resource}.{get,post,put,patch,delete}.$parameter"
    unless:
      parameter_name:
        matches: ^(request|args|kwargs|pk|id|\w+_id)$
    source: remote
    sanitizes: nosql

  - match:
      - "*.add_url_rule.$callback*"
    when:
      route_placeholder:
        starts_with: <
        not:
          matches: ^<(int|float|uuid)
    source: remote
    sanitizes: nosql

  # Flask-RESTful and Flask-RESTX.
  - match:
      - reqparse.RequestParser.parse_args
      - flask_restx.**.{parser.parse_args,payload}
    source: remote

  - match: quart.websocket.{receive,receive_json,args,headers}
    source: remote

  # A returned string is sent as HTML, and a returned dictionary as JSON.
  - match: &returned
      - "@.*.route.$return"
      - "@.{flask,quart}.**.{route,get,post,put,patch,delete,errorhandler}.$return"
    unless:
      0:
        from:
          matches: '\.(json|get_json|dict|to_dict|model_dump|dump|asdict|serialize)$'
    shallow: true
    sink: xss

  # The body may be followed by a status.
  - match: *returned
    when:
      0[1]:
        matches: ^\d{3}$
    unless:
      0[2]:
        has_key:
          equals: content-type
          ignore_case: true
    at: 0[0]
    shallow: true
    sink: xss

  # A response is HTML unless it is given another content type.
  - match:
      - "{flask,quart}.{make_response,Response}"
      - "{flask,quart}.**.response_class"
    unless:
      3 mimetype content_type headers[Content-Type] 2[Content-Type]:
        not:
          starts_with: text/html
    at: [0, "0[0]", response]
    shallow: true
    sink: xss

  # A response is judged where it is built, and not again where it is returned.
  - match:
      - "{flask,quart}.**.{render_template,render_template_string,stream_template,stream_template_string}"
      - "{flask,quart}.**.{jsonify,escape,redirect,send_file,send_from_directory}"
      - "{flask,quart}.**.{make_response,Response,response_class}"
    sanitizes: xss

  - match: flask.Markup
    shallow: true
    sink: xss

  - match: "{flask,quart}.**.url_for"
    sanitizes: all

  - match: "{flask,quart}.**.{render_template_string,stream_template_string}"
    at: [0, source]
    shallow: true
    sink: template

  - match: "{flask,quart}.**.jinja_env.from_string"
    at: [0, source]
    shallow: true
    sink: template

  - match: "{flask,quart}.redirect"
    at: [0, location]
    shallow: true
    sink: redirect

  - match: "{flask,quart}.send_file"
    unless:
      0 path_or_file filename_or_io:
        from: FileObject
    at: [0, path_or_file, filename_or_fp, filename_or_io]
    shallow: true
    sink: path

  # The file's name is confined to the folder, but the folder is trusted.
  - match: "{flask,quart}.send_from_directory"
    at: [0, directory]
    shallow: true
    sink: path

  - match: "{flask,quart,flask_restful,flask_restx}.abort"
    does: exit

  - match: "{flask,quart}.session.[]="
    at: all
    sink: session

  - match: "{flask,quart}.session.[]="
    does: keep

  - match: "{flask,quart}.session.{[],get,pop}"
    does: recall
