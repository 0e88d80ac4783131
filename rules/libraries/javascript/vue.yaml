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

  # A ref keeps its content as "value". Nuxt imports these functions by itself, so they are also globals.
  - match:
      - vue.{ref,shallowRef,computed}
      - "{ref,shallowRef,computed}"
    when:
      0:
        is: given
    at: 0
    does: box

  # A component's template applies this to its variables.
  - match:
      - vue.{unref,toValue}
      - "{unref,toValue}"
    at: 0
    does: unbox

  # The members of what toRefs returns are refs, which stand for their contents here.
  - match:
      - vue.{reactive,shallowReactive,readonly,markRaw,toRaw,toRefs}
      - "{reactive,shallowReactive,toRefs}"
    at: 0
    does: same
