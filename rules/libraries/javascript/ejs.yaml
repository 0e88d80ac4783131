# Only the names were checked, against ejs 7.0, eta 4.6 and dot 1.1.
# EJS, and Eta and doT, which resemble it. Their templates can run code.
version: 1
language: javascript
models:
  # A compiled template is known by the same path as the function that compiled it, but is called with an object.
  - match:
      - ejs.{compile,render}
      - eta.**.{compile,renderString,renderStringAsync}
      - dot.{template,compile}
    unless:
      0:
        from:
          ends_with: [.body, .query, .params]
    shallow: true
    sink: template

  - match: ejs.renderFile
    shallow: true
    sink: path

  # Values are escaped, but for those in the raw tags.
  - match: "{ejs,eta}.**.compile"
    unless: &raw
      0:
        contains: ["<%-", "<%~"]
    type: EscapingTemplate

  - match:
      - EscapingTemplate
      - "{ejs,eta}.**.render*"
    unless: *raw
    sanitizes: xss
