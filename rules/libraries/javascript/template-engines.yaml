# Pug, EJS, Eta, Nunjucks, Swig, Twig.js and doT. Their templates can run code, and they escape the values that they are
# given.
version: 1
language: javascript
models:
  # A compiled template is known by the same path as the function that compiled it, but is called with an object.
  - match:
      - "{pug,jade}.{compile,compileClient,render}"
      - ejs.{compile,render}
      - eta.**.{compile,renderString,renderStringAsync}
      - nunjucks.**.{compile,renderString,Template.new}
      - swig.{compile,render}
      - dot.{template,compile}
    unless: &is-data
      0:
        from:
          ends_with: [.body, .query, .params]
    shallow: true
    sink: template

  - match: twig.twig
    at: data
    shallow: true
    sink: template

  - match:
      - "{pug,jade,ejs,swig}.{renderFile,compileFile}"
      - nunjucks.**.render
    unless: *is-data
    shallow: true
    sink: path

  - match: "{pug,jade,ejs,eta,nunjucks,swig}.**.{compile*,render*}"
    sanitizes: xss
