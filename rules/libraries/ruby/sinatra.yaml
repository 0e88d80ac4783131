# Checked against Sinatra 3.0.
# Sinatra. Its params and session are in rails.yaml, and its request is in rack.yaml.
version: 1
language: ruby
models:
  - match: "{get,post,put,patch,delete}.$callback*"
    when:
      event_name:
        starts_with: /
    source: remote

  # What a route returns is sent as HTML. Grape's routes look the same but send JSON, so the text must have a tag in it.
  - match:
      - "{get,post,put,patch,delete}.$return"
      - body
    when:
      0:
        matches: "<[a-zA-Z/!]"
    shallow: true
    sink: xss

  # A string is a template's text, and a symbol is the name of its file.
  - match: "{erb,haml,slim,builder,nokogiri,markaby,rabl,yajl}"
    unless:
      0:
        from:
          ends_with: .to_sym
    shallow: true
    sink: template

  - match: redirect
    unless:
      0:
        is: map
    shallow: true
    sink: redirect

  - match: escape_html
    sanitizes: xss

  # The body may follow a status.
  - match: halt
    when:
      0 1:
        matches: "<[a-zA-Z/!]"
    at: [0, 1]
    shallow: true
    sink: xss

  - match: halt
    does: exit
