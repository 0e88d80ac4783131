# Only the names were checked, against nunjucks 3.2.
# Nunjucks, Swig and Twig.js, which follow Jinja. Their templates can run code.
version: 1
language: javascript
models:
  - match:
      - nunjucks.**.{compile,renderString,Template.new}
      - swig.render
    shallow: true
    sink: template

  - match: twig.twig
    at: data
    shallow: true
    sink: template

  # A compiled template has a render method too, which takes values.
  - match:
      - "{nunjucks,nunjucks.configure,nunjucks.Environment}.render"
      - swig.renderFile
    shallow: true
    sink: path

  - match: "{nunjucks,swig}.**.render*"
    unless:
      0:
        matches: \|\s*safe\b
    sanitizes: xss
