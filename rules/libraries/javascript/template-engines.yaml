# Pug, EJS, Eta, Nunjucks, Swig, Twig.js and doT. Their templates can run code, and they escape the values that they are
# given.
version: 1
language: javascript
models:
  - match:
      - "{pug,jade}.{compile,compileClient,render}"
      - ejs.{compile,render}
      - eta.**.{compile,renderString,renderStringAsync}
      - nunjucks.**.{compile,renderString,Template.new}
      - swig.{compile,render}
      - dot.{template,compile}
    shallow: true
    sink: template
    sanitizes: xss

  - match: twig.twig
    at: data
    shallow: true
    sink: template

  - match:
      - "{pug,jade,ejs,swig}.{renderFile,compileFile}"
      - nunjucks.**.render
    shallow: true
    sink: path
    sanitizes: xss
