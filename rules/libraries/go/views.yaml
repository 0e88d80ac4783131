# How html/template and text/template load and run their templates. See docs/templates.md.
version: 1
language: go
models:
  # html/template knows the context of each value. Its templates are run for the functions that they call.
  - match: html.template.{New,ParseFiles,ParseGlob,ParseFS}
    template:
      escapes: by-context

  - match: text.template.{New,ParseFiles,ParseGlob,ParseFS}
    template:
      escapes: never

  - match: "{html,text}.template.New"
    template:
      does: load

  - match: "{html,text}.template.Must"
    at: 0
    does: same

  - match: "{html,text}.template.FuncMap.new"
    does: new-map

  - match: "{html,text}.template.**.{Funcs,Option}"
    template:
      does: load
      helpers: 0

  - match: "{html,text}.template.**.Parse"
    template:
      does: load
      engine: go
      text: 0

  - match: "{html,text}.template.**.{ParseFiles,ParseGlob,ParseFS}"
    template:
      does: load
      engine: go
      name: all

  - match: "{html,text}.template.**.Execute"
    unless: &not-html
      0:
        type:
          starts_with: NotHtml
    template:
      does: render
      model: 1

  - match: "{html,text}.template.**.ExecuteTemplate"
    unless: *not-html
    template:
      does: render
      name: 1
      model: 2

  - match: go|html
    template:
      does: escape

  - match: go|{js,urlquery}
    sanitizes: xss

  - match: go|{len,not,eq,ne,lt,le,gt,ge}
    does: clean

  - match: go|{and,or}
    at: all
    does: either

  - match: go|index
    at: all
    does: get

  - match: go|printf
    at: all
    does: format

  - match: go|{print,println,slice}
    type: $filtered
