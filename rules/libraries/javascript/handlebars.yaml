# Checked against handlebars 4.7.
# Handlebars and Mustache.
version: 1
language: javascript
models:
  # A compiled template is known by the same path as the function that compiled it, but is called with an object.
  - match: "{handlebars,Handlebars,hbs}.{compile,precompile}"
    unless:
      0:
        from:
          ends_with: [.body, .query, .params]
    shallow: true
    sink: template

  # A template escapes the values that it is given, unless it asks for them raw.
  - match: "{handlebars,Handlebars,hbs}.compile"
    unless: &raw
      0:
        contains: ["{{{", "{{&"]
      noEscape:
        equals: true
    type: EscapingTemplate

  - match:
      - EscapingTemplate
      - "{handlebars,Handlebars,hbs}.{template,templates,templates.*}"
    sanitizes: xss

  # The text of the template itself is not escaped.
  - match: "{mustache,Mustache}.{render,to_html}"
    unless: *raw
    at: 0
    does: same

  # It marks text that is not to be escaped.
  - match:
      - SafeString.new
      - template.htmlSafe
    sink: xss

  - match:
      - "*.escapeExpression"
      - "{mustache,Mustache}.escape"
    sanitizes: xss
