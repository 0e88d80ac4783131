# The browser's window, document and location.
version: 1
language: javascript
models:
  - match:
      - location.{hash,search,href}
      - document.{URL,documentURI,referrer}
      - window.name
    source: remote

  - match:
      - "*.{innerHTML=,outerHTML=,srcdoc=,createContextualFragment}"
      - document.{write,writeln}
    sink: xss

  - match: "*.insertAdjacentHTML"
    at: 1
    sink: xss

  # Going to the page's own address only reloads it.
  - match:
      - "{window,document}.location="
      - location.{href=,assign,replace}
      - window.open
    unless:
      0:
        from:
          ends_with: location.href
    shallow: true
    sink: redirect
