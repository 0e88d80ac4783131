# Flask, Django and FastAPI.
version: 1
language: python
models:
  # A request's path is left out: its variable parts arrive as parameters, and the rest is the route's own text.
  - match: >-
      {request,$request,Request,HttpRequest}.{args,form,values,cookies,headers,files,json,data,stream,query_string,url,full_path,referrer,view_args,get_json,get_data}
      {request,$request,Request,HttpRequest}.{GET,POST,COOKIES,FILES,META,body,query_params,path_params}
    source: remote
  - match: "@.*.{route,get,post,put,patch,delete,api_route,websocket}.$parameter @.**.api_view.$parameter {View,APIView,MethodView,Resource}.{get,post,put,patch,delete}.$parameter"
    unless:
      {
        0: "^(Request|Response|Session|AsyncSession|WebSocket|BackgroundTasks)$|Dep$",
        1: "Depends|Security",
        2: "^(request|pk|format|args|kwargs)$",
      }
    source: remote
  - { match: "{request,$request}.{args,form,values,cookies,headers,GET,POST}.{get,getlist}", sanitizes: nosql }

  # Flask sends a returned string as HTML.
  - { match: "@.*.route.$return", unless: { 0: '^@(flask|werkzeug|django)\.(?!request)' }, shallow: true, sink: xss }
  - {
      match: "flask.{make_response,Response} werkzeug.**.Response django.**.HttpResponse **.HTMLResponse",
      unless: { mimetype content_type media_type: "^(?!text/html)" },
      at: [0, content, response],
      shallow: true,
      sink: xss,
    }
  - {
      match: "{markupsafe,flask}.Markup django.**.{mark_safe,SafeString} django.**.format_html",
      shallow: true,
      sink: xss,
    }
  - match: >-
      flask.{render_template,jsonify,escape,redirect,send_file,send_from_directory,make_response,Response} json.dumps
      django.**.{escape,conditional_escape,format_html,format_html_join,render,render_to_string,escapejs,strip_tags}
    sanitizes: xss
  - { match: "flask.url_for django.**.{reverse,reverse_lazy,resolve_url,slugify} *.get_absolute_url", sanitizes: all }
  - { match: "flask.render_template_string", shallow: true, sink: template }
  - {
      match: "flask.redirect django.**.{redirect,HttpResponseRedirect,HttpResponsePermanentRedirect} **.RedirectResponse",
      at: [0, url],
      shallow: true,
      sink: redirect,
    }
  - { match: "**.{url_has_allowed_host_and_scheme,is_safe_url}", at: [0, url], safe_if_true: redirect }
  - { match: "flask.send_file {fastapi,starlette}.**.FileResponse", at: [0, path], shallow: true, sink: path }
  - { match: "flask.abort", does: exit }
  - { match: "flask.session.[]= {request,$request}.session.[]=", at: all, sink: session }
  - { match: "flask.session.[]= {request,$request}.session.[]=", does: keep }
  - { match: "flask.session.{[],get,pop} {request,$request}.session.{[],get,pop}", does: recall }
  - { match: "*.set_cookie", when: { secure: "^false$" }, reports: cookie-without-secure }
  - { match: "*.set_cookie", when: { httponly: "^false$" }, reports: cookie-without-httponly }

  - { match: "*.objects.**.raw django.**.RawSQL", shallow: true, sink: sql }
  - { match: "*.objects.**.extra", at: [where, select, tables, order_by], sink: sql }
  # What the ORM returns is the database's, and a validated form or serializer has been checked.
  - {
      match: "*.objects.** django.**.{get_object_or_404,get_list_or_404} *.query.** *.{filter,filter_by,exclude,get_queryset,get_object}",
      sanitizes: all,
    }
