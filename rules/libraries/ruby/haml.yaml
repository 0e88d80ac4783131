# Only the names were checked, against Haml 6.1.
# Haml, Slim and Tilt, whose templates hold Ruby.
version: 1
language: ruby
models:
  - match: Haml.Engine.new
    shallow: true
    sink: template

  # These take the name of a file, or a block that returns the text.
  - match: "{Haml.Template,Slim.Template,Tilt}.new"
    shallow: true
    sink: include

  - match: "{Haml.Template,Slim.Template}.new.$return"
    shallow: true
    sink: template
