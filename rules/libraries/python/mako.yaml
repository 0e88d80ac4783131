# Checked against Mako 1.2.
# Mako, whose templates hold Python.
version: 1
language: python
models:
  - match: mako.template.Template
    at: [0, text]
    shallow: true
    sink: template

  - match: mako.template.Template
    at: [1, filename]
    shallow: true
    sink: include

  - match: mako.lookup.TemplateLookup.put_string
    at: [1, text]
    shallow: true
    sink: template

  - match: mako.filters.html_escape
    sanitizes: xss
