# Checked against Jinja 3.1.
# Jinja. A sandboxed environment is made for templates that others write.
version: 1
language: python
models:
  - match:
      - jinja2.**.{Template,NativeTemplate}
      - jinja2.**.{Environment,NativeEnvironment}.{from_string,compile_expression}
    at: [0, source]
    shallow: true
    sink: template

  - match: jinja2.**.FileSystemLoader
    at: [0, searchpath]
    sink: path

  # Jinja escapes only if it is told to, and the frameworks that tell it have their own functions.
  - match: jinja2.**.*Environment
    when:
      autoescape:
        not: "false"
    type: EscapingEnvironment

  - match: EscapingEnvironment.**.{render,render_async,generate,stream}
    sanitizes: xss

  - match: jinja2.escape
    sanitizes: xss

  - match: jinja2.Markup
    shallow: true
    sink: xss
