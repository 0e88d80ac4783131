# React and React Router.
version: 1
language: javascript
models:
  - match: "{react-router,react-router-dom}.{useParams,useSearchParams}"
    source: remote

  - match: $jsx.*.dangerouslySetInnerHTML
    sink: xss
