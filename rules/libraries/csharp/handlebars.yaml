# Checked against Handlebars.Net 2.4.
# Handlebars.Net. A template can read every public property that its model leads to.
version: 1
language: csharp
models:
  # The compiled template has the same path, and is called with its model and without a receiver.
  - match: "{Handlebars,Handlebars.Create,IHandlebars}.Compile"
    when:
      receiver:
        is: library
    at: [0, template]
    sink: template

  - match: "{Handlebars,Handlebars.Create,IHandlebars}.RegisterTemplate"
    at: [1, template]
    shallow: true
    sink: template

  # A helper writes this text without escaping it.
  - match: "*.WriteSafeString"
    shallow: true
    sink: xss
