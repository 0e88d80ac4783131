# Nuxt, whose functions are globals. A reply is the server's, whatever its address or key was built from.
version: 1
language: javascript
models:
  - match: "{useFetch,useLazyFetch}"
    sanitizes: all
