version: 1
rules:
  - id: template.escaping-not-enough
    sink: xss-context
    input: remote
    title: Escaped input where escaping is not enough
    cwe: 79
    severity: medium
    message: Escaping for HTML does not protect a script, an event handler, the start of a URL or an unquoted attribute.
    fix: Quote the attribute, check the URL's scheme, or pass the value to the script as JSON or in a data attribute.
    must_match: |
      <<python>> import flask
      flask.render_template_string('<a href="{{ to }}">Back</a>', to=flask.request.args["to"])
    must_not_match: |
      <<python>> import flask
      flask.render_template_string('<a href="/find?q={{ q }}">Back</a>', q=flask.request.args["q"])
