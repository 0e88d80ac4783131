# Only the names were checked, against react-router 7.18.
# React, Preact, Solid and their routers.
version: 1
language: javascript
models:
  # These run in the browser.
  - match:
      - "{react-router,react-router-dom,@remix-run.react,@solidjs.router}.{useParams,useSearchParams}"
      - "@tanstack.react-router.{useParams,useSearch}"
      - props.match.params
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  - match: "{react-router,react-router-dom,@remix-run.react}.useLocation"
    type: location

  - match: $jsx.*.{dangerouslySetInnerHTML,innerHTML,srcDoc,srcdoc}
    sink: xss

  - match:
      - "{React,react,preact}.{createElement,cloneElement,h}"
      - jsx-runtime.{jsx,jsxs}
    at: [dangerouslySetInnerHTML, srcDoc]
    sink: xss
    sanitizes: all

  # React escapes what it renders.
  - match:
      - react-dom.server.{renderToString,renderToStaticMarkup}
      - "{@react-email.*,react-email}.{render,renderAsync,pretty}"
    sanitizes: xss
