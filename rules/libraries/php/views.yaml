# The functions that render Blade and Twig. See docs/templates.md.
version: 1
language: php
models:
  - match:
      - view
      - "{View,view}.make"
      - response.view
      - $page.blade
    template:
      does: render
      engine: [blade, twig]
      name: [0, view]
      values: [1, data]

  - match: Blade.render
    template:
      does: render
      engine: blade
      text: 0
      values: 1

  # It adds values to a view, which is then run again with those.
  - match: "{view,make}.**.with"
    template:
      does: render
      key: 0
      value: 1
      values: 0

  - match: get_defined_vars
    template:
      does: list-variables

  - match: "{Environment,Twig_Environment}.new"
    when:
      autoescape:
        equals: false
    template:
      does: load
      escapes: never

  # Slim passes its response first.
  - match:
      - "*.{render,renderView,display}"
      - $page.twig
    template:
      does: render
      engine: twig
      name: [0, 1]
      values: [2, 1]
      globals:
        app: $symfony-app

  - match: "{Environment,$twig}.load"
    template:
      does: load
      engine: twig
      name: 0

  - match: "*.createTemplate"
    template:
      does: load
      engine: twig
      text: 0

  - match: "{load,createTemplate}.{render,display}"
    template:
      does: render
      values: 0

  - match: $symfony-app.request
    type: $request
