# Only the names were checked, against jquery 3.8.
# jQuery, and Zepto and Cash, which imitate it.
version: 1
language: javascript
models:
  # Text that starts with "<" is parsed as HTML, and any other text is a selector. A fragment starts with "#".
  - match: &function
      - $
      - jQuery
      - jquery
      - Zepto
      - cash-dom
      - window.{$,jQuery}
      - angular.element
    when:
      0:
        - starts_unknown: true
        - matches: ^\s*<
    unless:
      0:
        from:
          ends_with: [location.hash, .responseXML, .currentTarget, .parentNode, .parentElement]
    shallow: true
    sink: xss

  - match: $.parseHTML
    sink: xss

  # In "$('<p>', { html })", the entries of the map are methods to call.
  - match: *function
    at: html
    sink: xss

  # Whatever the selection was made from, it is elements and not text.
  - match: *function
    sanitizes: all
    type: jQuery

  # No other library has a method of this name that is safe. Cheerio's runs on a server.
  - match: "*.html"
    unless:
      receiver:
        from:
          contains: cheerio
      1:
        is: given
      0:
        is: list
    at: 0
    shallow: true
    sink: xss

  - match: "{$,jQuery,JQuery,$el}.**.{append,prepend,after,before,replaceWith,wrap,wrapAll,wrapInner}"
    at: all
    shallow: true
    sink: xss

  # The standard methods of these names insert text, so one that is given markup is jQuery's.
  - match: "*.{append,prepend,after,before,replaceWith}"
    when:
      0:
        matches: ^\s*<[a-zA-Z]
    shallow: true
    sink: xss

  - match: "{$,jQuery,JQuery}.**.{attr,prop}"
    when:
      0:
        matches: ^(on[a-z]+|srcdoc|innerHTML|outerHTML)$
    at: 1
    shallow: true
    sink: xss

  - match: "{$,jQuery}.globalEval"
    shallow: true
    sink: code

  # These return the selection, which does not hold the text that they were given.
  - match:
      - "{$,jQuery,JQuery,$el}.**.{text,val,attr,prop,data,css,addClass,html,append,prepend,find,closest,is}"
    when:
      0:
        is: given
    sanitizes: all

  # Text that was escaped in the page is no longer escaped once a script has read it.
  - match: "{$,jQuery,JQuery,$el}.**.{text,val}"
    unless:
      0:
        is: given
    source: open
    harmless_for: &page [ssrf, sql, nosql, include, header, polynomial-pattern, regex, redirect, prototype, path]

  # A key that no attribute could have, such as "ui.dialog", is where a plug-in keeps its own object.
  - match: "{$,jQuery,JQuery,$el}.**.{attr,data}"
    when:
      0:
        matches: ^[\w-]+$
        not: [id, class, type, for, style, width, height, colspan, rowspan, tabindex, maxlength]
    unless:
      1:
        is: given
    source: open
    harmless_for: *page

  - match: "{$,jQuery,jquery}.ajax"
    does: call-handlers

  - match: "{$,jQuery,jquery}.{ajax,get,post,getJSON}"
    sanitizes: all

  - match:
      - "{$,jQuery,jquery}.ajax.success.$callback0"
      - "{$,jQuery,jquery}.{get,post,getJSON}.$callback0"
      - "{$,jQuery,jquery}.{ajax,get,post,getJSON}.done.$callback0"
    type: AjaxReply

  # A reply that is inserted whole is a piece of the page, which the server has escaped. A member of one is data.
  - match: AjaxReply.*
    source: open
    harmless_for: *page

  # A member that is named as markup is such a piece too.
  - match: AjaxReply.{html,*Html,*HTML,*_html,markup}
    source: open
    harmless_for: *page
    sanitizes: xss
