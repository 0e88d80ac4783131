# Checked against FreeMarker 2.3.31.
# FreeMarker. A template can construct objects, unless the configuration forbids it.
version: 1
language: java
models:
  # The first argument is only the template's name.
  - match: Template.new
    at: 1
    sink: template

  - match: StringTemplateLoader.putTemplate
    at: 1
    sink: template

  # A template is the program's own, whatever name it was chosen by.
  - match: Configuration.getTemplate
    sanitizes: all
