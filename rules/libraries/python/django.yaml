# Checked against Django 3.2 and Channels 4.0.
# Django's requests, views and templates. See also http-request.yaml, django-orm.yaml and django-rest-framework.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request,HttpRequest}.{GET,POST,COOKIES,META}"
    source: remote
    sanitizes: nosql

  - match: "{request,$request,Request,HttpRequest}.FILES"
    source: remote
    type: FileObject

  # Django keeps only the last part of an upload's name, and chooses its temporary file itself.
  - match: FILES.**.name
    property: true
    sanitizes: [path, include]

  - match: "*.temporary_file_path"
    sanitizes: all

  # The server fills these, and not the client.
  - match: META.{get,[]}
    when:
      0:
        one_of:
          - REMOTE_ADDR
          - REMOTE_USER
          - REQUEST_METHOD
          - SCRIPT_NAME
          - SERVER_NAME
          - SERVER_PORT
          - CONTENT_LENGTH
    sanitizes: all

  # The path is percent-encoded, and leads back to this site.
  - match: "{request,$request,Request,HttpRequest}.{get_full_path,get_full_path_info}"
    source: remote
    sanitizes: [nosql, redirect, ssrf, xss, header]

  # The parameters of a view come from its route, whose converters admit only numbers, UUIDs or slugs.
  - match: django.**.path.$callback*
    when:
      route_placeholder:
        starts_with: <
        not:
          matches: "^<(int|uuid|slug):"
    source: remote
    sanitizes: nosql

  - match: django.**.{re_path,url}.$callback*
    when:
      route_placeholder:
        starts_with: <
    unless:
      event_name:
        not:
          matches: '>(\.|\[\^)'
    source: remote
    sanitizes: nosql

  # The route of a class is not seen, so a converter may have checked a value. A key usually has one.
  - match:
      - "{django,rest_framework}.**.*{View,ViewSet}.{get,post,put,patch,delete,dispatch}.$parameter"
    unless:
      parameter_name:
        matches: ^(request|args|kwargs|format|pk|id|uuid|slug|\w+_(id|pk))$
    source: remote
    sanitizes: nosql

  - match: "{django,rest_framework}.**.*{View,ViewSet}.kwargs"
    source: open
    sanitizes: nosql

  # The fields of a form have been checked, but a text field still holds whatever was sent.
  - match: "*.cleaned_data"
    does: clean
    source: open

  # A response is HTML unless it is given another content type.
  - match: django.**.{HttpResponse,HttpResponse{BadRequest,NotFound,Forbidden,Gone,ServerError}}
    unless:
      1 content_type mimetype headers[Content-Type]:
        not:
          starts_with: text/html
    at: [0, content]
    shallow: true
    sink: xss

  # format_html escapes its other arguments, but not the first.
  - match: django.**.{mark_safe,SafeString,SafeText,format_html}
    at: [0, s, format_string]
    shallow: true
    sink: xss

  - match: django.**.format_html_join
    at: [1, format_string]
    shallow: true
    sink: xss

  # strip_tags is not among these, since it keeps a tag that is not closed.
  - match:
      - django.**.{escape,conditional_escape,escapejs,json_script,format_html,format_html_join}
      - django.**.{date_format,time_format,filesizeformat}
      - django.**.{render,render_to_string,TemplateResponse,JsonResponse,mark_safe}
    sanitizes: xss

  # Their argument is usually a date, but they return a string as it is.
  - match: django.**.{naturalday,naturaltime}
    guess: true
    sanitizes: xss

  - match:
      - django.**.{reverse,reverse_lazy,slugify,urlsafe_base64_encode,make_password}
      - django.**.{parse_date,parse_datetime,parse_time,parse_duration}
      - "*.get_absolute_url"
    sanitizes: all

  - match: django.**.urlencode
    sanitizes: [xss, header, redirect, ssrf]

  - match: django.**.{force_str,force_text,smart_str,force_bytes,iri_to_uri}
    at: [0, s, iri]
    does: same

  - match: django.**.{redirect,HttpResponseRedirect,HttpResponsePermanentRedirect}
    at: [0, to, redirect_to]
    shallow: true
    sink: redirect

  - match: django.**.{url_has_allowed_host_and_scheme,is_safe_url}
    at: [0, url]
    safe_if_true: redirect

  - match:
      - django.template.**.Template
      - django.template.**.from_string
    at: [0, template_string, template_code]
    shallow: true
    sink: template

  # A call of the imported class has the same path, so the argument must look like a string.
  - match: django.**.import_string
    when:
      0 dotted_path:
        - has_known_text: true
        - from:
            ends_with: .get
    at: [0, dotted_path]
    shallow: true
    sink: reflection

  # A storage refuses names that lead out of its folder, and returns the name that it chose.
  - match:
      - django.**.{safe_join,get_valid_filename}
      - django.**.{default_storage,FileSystemStorage}.{save,path,get_available_name}
    sanitizes: [path, include]

  - match: django.views.static.serve
    at: [2, document_root]
    shallow: true
    sink: path

  - match: django.**.validate_{slug,ipv4_address,integer}
    at: [0, value]
    validates: [sql, command, code, path, xss]

  # An IPv6 address may end in "%" and a scope, which can hold any character but "/".
  - match: django.**.validate_{ipv6_address,ipv46_address}
    at: [0, value]
    validates: path

  # Channels.
  - match: channels.**.*Consumer.{receive,receive_json}.$parameter
    source: remote
