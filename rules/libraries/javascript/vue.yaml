# Only the names were checked, against vue-router 5.7.
# Vue and its router.
version: 1
language: javascript
models:
  - match:
      - "{$route,useRoute,useRouter.currentRoute.value}.{query,params,hash,fullPath}"
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  # A template's expressions run as code in the page.
  - match: "{vue,Vue}.compile"
    shallow: true
    sink: xss

  - match:
      - "{vue,Vue}.{new,component,extend,createApp,defineComponent}"
    at: template
    shallow: true
    sink: xss

  - match:
      - vue.h
      - "{$h,$createElement}"
    at: innerHTML domProps[innerHTML]
    shallow: true
    sink: xss
    sanitizes: all
