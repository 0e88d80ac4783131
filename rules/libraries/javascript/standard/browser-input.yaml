# What a page is told from outside: its address, messages, replies and storage. A page's requests come from the
# visitor's own browser, so none of this input can forge a server's request or reach its queries.
version: 1
language: javascript
models:
  # Whole, these lead back to the same page.
  - match:
      - location.{hash,search,href}
      - document.{URL,documentURI,baseURI}
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]
    sanitizes: [redirect]

  # A part of them may be any address.
  - match:
      - location.{hash,search,href}.{slice,substring,substr,split,match,get,getAll}
      - location.{hash,search}.replace
      - document.{URL,documentURI}.{slice,substring,substr,split,match}
      - "{location,location.href,document.URL}.searchParams"
      - document.referrer
      - window.name
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  # The browser encodes markup in a path, so it is harmless until it is decoded.
  - match: location.pathname
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex]
    sanitizes: [redirect, xss]

  - match: "*.{onmessage=,onpaste=,ondrop=}"
    does: call-handlers

  # Any page that has a reference to the window can post to it.
  - match: window.addEventListener.$callback0
    when:
      event_name:
        equals: message
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]
    type: PostedMessage

  - match: window.onmessage=.$callback0
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]
    type: PostedMessage

  # A message from a known sender is trusted.
  - match: PostedMessage.{origin,source}
    decides: all

  - match: "{WebSocket,EventSource,ReconnectingWebSocket,RTCDataChannel}.addEventListener.$callback0"
    unless:
      event_name:
        one_of: [open, close, error]
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex]

  - match: "{WebSocket,EventSource,ReconnectingWebSocket,RTCDataChannel}.onmessage=.$callback0"
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex]

  - match:
      - XMLHttpRequest.{response,responseXML,getResponseHeader}
      - "*.{responseText,responseJSON}"
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex]

  # Other scripts of the site write these, often from input.
  - match:
      - "{localStorage,sessionStorage}.getItem"
      - document.cookie
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex, redirect, prototype]

  # Text that was escaped in the page is no longer escaped once a script has read it.
  - match:
      - "*.{textContent,innerText,outerText,nodeValue,getAttribute,getAttributeNS,dataset}"
      - "*.{target,currentTarget,srcElement}.value"
      - "*.{querySelector,getElementById,querySelectorAll,getElementsByName}.{value,title,alt}"
      - "{HTMLInputElement,HTMLTextAreaElement,HTMLSelectElement}.value"
      - useRef.current.value
      - "*.{clipboardData,dataTransfer}.getData"
      - "*.{target,dataTransfer}.files.name"
      - navigator.clipboard.readText
      - "{window,document}.getSelection.toString"
      - window.prompt
    source: open
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern, regex, redirect, prototype, path]
