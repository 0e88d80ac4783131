# The functions that render ERB. The helpers that a view calls are in action-view.yaml. See docs/templates.md.
version: 1
language: ruby
models:
  - match: "{redirect_to,redirect_back,redirect_back_or_to,head,send_data,send_file}"
    template:
      does: answer

  - match: render
    when:
      0 action template partial inline file json xml js plain text html body nothing:
        is: given
    template:
      does: answer

  # In a view, a name alone is that of a partial, and the other arguments are its variables.
  - match: render
    template:
      does: render
      name: 0
      paths: &partial-paths
        - "{controller}/{partial}"
        - "{partial}"
      values: [locals, 1, keywords]

  - match: &render "{render,render_to_string}"
    template:
      does: render
      engine: erb
      name: partial
      paths: *partial-paths
      values: locals
      key: as
      value: object
      items: collection

  - match: *render
    template:
      does: render
      engine: erb
      name: [0, action, template]
      paths:
        - "{controller}/{name}"
        - "{name}"
      layouts: &layouts
        - layouts/{controller}
        - layouts/application
      values: locals

  - match: *render
    template:
      does: render
      engine: erb
      text: inline
      values: locals

  # What a partial is given is judged there.
  - match: render
    sanitizes: xss

  # An action that does not answer renders the view of its own name.
  - match: "{$ApplicationController,ApplicationController,ActionController.Base}.$return"
    template:
      does: render
      default: true
      engine: erb
      paths: "{controller}/{action}"
      layouts: *layouts

  - match: $page.erb
    template:
      does: render
      engine: erb
      name: 0

  # Sinatra escapes only if it is told to.
  - match: set
    when:
      0:
        equals: erb
      escape_html escape:
        equals: true
    template:
      does: switch-escaping
      engine: erb

  - match: erb
    when: &escaped
      escape_html escape:
        equals: true
    template:
      does: render
      engine: erb
      name: 0
      values: [locals, 2]
      layouts: views/layout

  - match: erb
    unless: *escaped
    template:
      does: render
      engine: erb
      escapes: never
      switchable: true
      name: 0
      values: [locals, 2]
      layouts: views/layout

  - match: binding
    template:
      does: list-variables

  - match: ERB.new
    template:
      does: load
      engine: erb
      escapes: never
      text: 0

  - match: ERB.{result,result_with_hash,run}
    template:
      does: render
      values: [0, keywords]
