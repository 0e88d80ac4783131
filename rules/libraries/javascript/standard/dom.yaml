# Only the names were checked, against @types/web 0.0.359.
# Where a page turns text into markup, code or navigation. The rule script-url has the attributes that take addresses.
version: 1
language: javascript
models:
  - match:
      - "*.{innerHTML=,outerHTML=,srcdoc=,createContextualFragment,setHTMLUnsafe,parseHTMLUnsafe,pasteHTML}"
      - "{document,$document,$doc,contentDocument,ownerDocument}.{write,writeln}"
    sink: xss

  - match: "*.insertAdjacentHTML"
    at: 1
    sink: xss

  - match: "*.execCommand"
    when:
      0:
        equals: insertHTML
        ignore_case: true
    at: 2
    sink: xss

  - match: "*.setAttribute"
    when:
      0:
        matches: ^(on[a-z]+|srcdoc)$
        ignore_case: true
    at: 1
    sink: xss

  # An element is not the text that it was found by, and a text node is never parsed.
  - match:
      - "*.{getElementById,getElementsByName,getElementsByClassName,getElementsByTagName}"
      - "*.{querySelector,querySelectorAll,closest,createElement,createTextNode}"
    sanitizes: all

  # An event does not hold what was written to its target.
  - match: "*.addEventListener"
    sanitizes: all

  # Old versions of Internet Explorer parse a whole tag here.
  - match: "*.createElement"
    when:
      0:
        starts_with: <
    sink: xss

  - match: "*.createElement"
    when:
      0:
        equals: script
    type: HTMLScriptElement

  - match: "*.createElement"
    when:
      0:
        one_of: [a, area]
    type: HTMLAnchorElement

  - match: "*.createElement"
    when:
      0:
        one_of: [iframe, embed]
    type: HTMLIFrameElement

  - match: HTMLScriptElement.{text=,textContent=,innerText=}
    sink: xss

  # Positions and sizes are numbers.
  - match:
      - "*.{offset,client,scroll}{Width,Height,Top,Left}"
      - "*.{client,page,screen,offset}{X,Y}"
      - "*.{selectionStart,selectionEnd,selectedIndex,valueAsNumber,keyCode,nodeType,timeStamp}"
      - "*.{getBoundingClientRect,outerWidth,outerHeight,innerWidth,innerHeight}"
    does: clean

  - match: CSS.escape
    sanitizes: xss

  - match:
      - "{window,document,top,parent,self,opener}.location="
      - location.{href=,assign,replace}
      - window.open
      - navigation.navigate
    shallow: true
    sink: redirect
