# The functions that render templates. See docs/templates.md.
version: 1
language: javascript
models:
  # Express, Koa and Fastify take any engine, so the file's name or syntax tells which it is.
  - match:
      - "{$res,$response,Response,$ctx}.**.render"
      - "{$reply,FastifyReply}.**.{view,viewAsync}"
    template:
      does: render
      engine: &any-engine [jinja, ejs, handlebars, pug, twig]
      switchable: true
      name: 0
      values: 1
      model: 1
      shared: $res.locals
      layouts: layouts/main

  # A handler of NestJS returns the values for the template that its decorator names.
  - match: "@.Render.$return"
    template:
      does: render
      engine: *any-engine
      switchable: true
      name_annotation: Render
      values: 0
      model: 0

  - match:
      - swig.setDefaults
      - nunjucks.configure
    when: &autoescape-off
      autoescape:
        equals: false
    template:
      does: switch-escaping
      engine: jinja

  - match:
      - nunjucks.configure
      - nunjucks.Environment.new
    when: *autoescape-off
    template:
      does: load
      escapes: never

  - match:
      - nunjucks.**.render
      - swig.renderFile
    template:
      does: render
      engine: jinja
      switchable: true
      name: 0
      values: 1

  - match: nunjucks.**.renderString
    template:
      does: render
      engine: jinja
      switchable: true
      text: 0
      values: 1

  # A compiled template is known by the same path as the function that compiled it.
  - match:
      - "{handlebars,Handlebars,hbs,ejs}.compile"
      - "{pug,jade}.{compile,compileFile}"
    template:
      does: render
      values: 0
      model: 0

  - match: "{handlebars,Handlebars,hbs}.compile"
    when:
      noEscape:
        equals: true
    template:
      escapes: never

  - match: "{handlebars,Handlebars,hbs}.compile"
    template:
      does: load
      engine: handlebars
      text: 0

  - match: "{mustache,Mustache}.{render,to_html}"
    template:
      does: render
      engine: handlebars
      text: 0
      values: 1
      model: 1

  - match: ejs.compile
    template:
      does: load
      engine: ejs
      text: 0

  - match: ejs.render
    template:
      does: render
      engine: ejs
      text: 0
      values: 1
      model: 1

  - match: ejs.renderFile
    template:
      does: render
      engine: ejs
      name: 0
      values: 1
      model: 1

  # Inside a template of EJS. Its values are judged in the included file.
  - match: include
    template:
      does: render
      name: 0
      values: 1
      inherits: true
    sanitizes: xss

  - match: "{pug,jade}.compile"
    template:
      does: load
      engine: pug
      text: 0

  - match: "{pug,jade}.compileFile"
    template:
      does: load
      engine: pug
      name: 0

  - match: "{pug,jade}.render"
    template:
      does: render
      engine: pug
      text: 0
      values: 1
      model: 1

  - match: "{pug,jade}.renderFile"
    template:
      does: render
      engine: pug
      name: 0
      values: 1
      model: 1

  - match: handlebars|lookup
    at: all
    does: get
