# Checked against the source of Thymeleaf as of October 2023.
# Thymeleaf. The first argument is the template's text if the engine has the default resolver, and otherwise its name.
version: 1
language: java
models:
  - match: "*TemplateEngine.{process,processThrottled}"
    unless:
      # This is the start of a name.
      0:
        known_start:
          matches: '^[\w/-]+$'
    shallow: true
    sink: template

  # The engine escapes the values of a template.
  - match: "*TemplateEngine.process"
    sanitizes: xss
