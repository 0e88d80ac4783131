# Jinja, Mako and Tornado, which compile a template from a string.
version: 1
language: python
models:
  - match:
      - "{jinja2,mako.template,tornado.template}.Template"
      - jinja2.Environment.from_string
    shallow: true
    sink: template
