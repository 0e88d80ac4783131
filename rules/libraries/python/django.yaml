# Django and Django REST framework. The request and its session are in all-web-frameworks.yaml.
version: 1
language: python
models:
  # The parameters of a view come from the URL, except those that the framework supplies.
  - match:
      - "@.**.api_view.$parameter"
      - "{View,APIView}.{get,post,put,patch,delete}.$parameter"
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

  # A response is HTML unless it is given another content type.
  - match: django.**.HttpResponse
    unless:
      mimetype content_type media_type:
        - not:
            starts_with: text/html
        # A value from a library may be any content type.
        - is: library
    at: [0, content, response]
    shallow: true
    sink: xss

  # format_html escapes its other arguments, but not the first.
  - match:
      - django.**.{mark_safe,SafeString}
      - django.**.format_html
    shallow: true
    sink: xss

  - match:
      - django.**.{escape,conditional_escape,format_html,format_html_join}
      - django.**.{render,render_to_string,escapejs,strip_tags}
    sanitizes: xss

  - match:
      - django.**.{reverse,reverse_lazy,resolve_url,slugify}
      - "*.get_absolute_url"
    sanitizes: all

  - match: django.**.{redirect,HttpResponseRedirect,HttpResponsePermanentRedirect}
    at: [0, url]
    shallow: true
    sink: redirect

  - match: "**.{url_has_allowed_host_and_scheme,is_safe_url}"
    at: [0, url]
    safe_if_true: redirect

  - match: django.template.Template
    shallow: true
    sink: template

  - match:
      - "*.objects.**.raw"
      - django.**.RawSQL
    shallow: true
    sink: sql

  - match: "*.objects.**.extra"
    at: [where, select, tables, order_by]
    sink: sql

  # What the ORM returns is the database's, whatever the query was built from.
  - match:
      - "*.objects.**"
      - django.**.{get_object_or_404,get_list_or_404}
      - "*.{filter,exclude,get_queryset,get_object}"
    sanitizes: all
