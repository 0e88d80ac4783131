# Handlebars and Mustache.
version: 1
language: javascript
models:
  - match: "{handlebars,Handlebars,hbs}.{compile,precompile}"
    shallow: true
    sink: template

  # A template escapes the values that it is given, unless it asks for them raw.
  - match:
      - "{handlebars,Handlebars}.compile"
      - "{mustache,Mustache}.render"
    when:
      0:
        constant: true
        not:
          contains: ["{{{", "{{&"]
    sanitizes: xss
    type: EscapingTemplate

  - match: EscapingTemplate
    sanitizes: xss

  # It marks text that is not to be escaped.
  - match:
      - SafeString.new
      - template.htmlSafe
    sink: xss

  - match:
      - "*.escapeExpression"
      - "{mustache,Mustache}.escape"
    sanitizes: xss
