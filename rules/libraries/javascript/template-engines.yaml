# Pug, EJS, Handlebars, Nunjucks and doT, which compile a template from a string.
version: 1
language: javascript
models:
  - match: "{pug,ejs,handlebars,Handlebars,nunjucks,dot}.{compile,render,renderString,template}"
    shallow: true
    sink: template
