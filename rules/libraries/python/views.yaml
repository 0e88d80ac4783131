# The functions that render Jinja's and Django's templates. See docs/templates.md.
version: 1
language: python
models:
  - match: locals
    template:
      does: list-variables

  # Flask escapes strings, and files that end in .html, .htm, .xml, .xhtml or .svg.
  - match:
      - "{flask,quart}.**.{render_template,stream_template}"
      - flask_admin.**.render
      - $page.jinja
    template:
      does: render
      engine: jinja
      escapes: by-extension
      switchable: true
      name: [0, template_name_or_list]
      values: keywords
      globals: &flask-globals
        request: flask.request
        session: flask.session
        g: flask.g
        url_for: flask.url_for
        current_user: flask_login.current_user

  - match: "{flask,quart}.**.{render_template_string,stream_template_string}"
    template:
      does: render
      engine: jinja
      switchable: true
      text: [0, source]
      values: keywords
      globals: *flask-globals

  - match: "*.jinja_env.autoescape="
    when:
      0:
        equals: false
    template:
      does: switch-escaping
      engine: jinja

  # Jinja itself escapes only if it is told to.
  - match: jinja2.**.{Environment,SandboxedEnvironment,ImmutableSandboxedEnvironment,Template}
    unless:
      autoescape:
        not: "false"
    template:
      escapes: never

  # Without arguments, it chooses by the last extension. A file such as page.html.j2 is then not escaped.
  - match: jinja2.**.select_autoescape
    unless:
      all:
        is: given
    type: $usual-extensions

  - match: jinja2.**.{Environment,SandboxedEnvironment,ImmutableSandboxedEnvironment}
    when:
      autoescape:
        from: $usual-extensions
    template:
      escapes: by-extension

  - match: jinja2.**.{Environment,SandboxedEnvironment,ImmutableSandboxedEnvironment}
    template:
      does: load

  - match:
      - jinja2.**.{Template,from_string}
      - "*.jinja_env.from_string"
    template:
      does: load
      engine: jinja
      text: [0, source]

  - match:
      - jinja2.**.{get_template,select_template,get_or_select_template}
      - "*.{jinja_env,Jinja2Templates}.get_template"
    template:
      does: load
      engine: jinja
      name: [0, name, names]

  - match:
      - jinja2.**.{render,render_async,generate,stream}
      - "*.{jinja_env,Jinja2Templates}.*.render"
    template:
      does: render
      values: [0, keywords]

  # Starlette and FastAPI. Older releases take the name first, and newer ones the request.
  - match: "*.Jinja2Templates"
    when:
      autoescape:
        equals: false
    template:
      does: load
      escapes: never

  - match: "*.Jinja2Templates.TemplateResponse"
    template:
      does: render
      engine: jinja
      name: [0, 1, name]
      values: [context, 2, 1]

  - match: aiohttp_jinja2.{render_template,render_string}
    template:
      does: render
      engine: jinja
      name: [0, template_name]
      values: [2, context]

  - match:
      - django.shortcuts.render
      - django.template.response.TemplateResponse
    template:
      does: render
      engine: &django-engines [django, jinja]
      name: [1, template_name, template]
      values: [2, context]
      globals: &django-globals
        request: django.http.HttpRequest

  - match:
      - django.**.{render_to_string,SimpleTemplateResponse}
      - django.shortcuts.render_to_response
      - $page.django
    template:
      does: render
      engine: *django-engines
      name: [0, template_name, template]
      values: [1, context]
      globals: *django-globals

  # A generic view renders its template with what this method returns.
  - match: django.**.*View.get_context_data.$return
    template:
      does: render
      engine: *django-engines
      name_field: template_name
      values: 0
      globals: *django-globals

  - match: django.**.*View.render_to_response
    template:
      does: render
      engine: *django-engines
      name_field: template_name
      values: [0, context]
      globals: *django-globals

  - match: django.template.**.{get_template,select_template}
    template:
      does: load
      engine: *django-engines
      name: [0, template_name, template_name_list]

  - match: django.template.**.{Template,from_string}
    template:
      does: load
      engine: django
      text: [0, template_string, template_code]

  - match: django.template.**.Context
    at: 0
    does: same

  - match: django.template.**.RequestContext
    at: 1
    does: same

  - match: django.template.**.render
    template:
      does: render
      values: [0, context]
      globals: *django-globals
