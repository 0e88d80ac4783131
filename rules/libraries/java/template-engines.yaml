# Velocity, FreeMarker, Jinjava and Handlebars, which compile a template from a string.
version: 1
language: java
models:
  - match: "{Velocity,VelocityEngine}.evaluate"
    at: 3
    sink: template

  - match: Template.new
    at: 1
    sink: template

  - match:
      - Jinjava.render
      - Handlebars.compileInline
    sink: template
