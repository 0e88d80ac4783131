# Lodash, and Underscore and es-toolkit, which have the same functions.
version: 1
language: javascript
models:
  - match: "**.escapeRegExp"
    sanitizes: regex

  - match: "{lodash,lodash-es,es-toolkit,underscore}.**.{escape,encode}"
    sanitizes: xss

  - match: "{lodash,underscore}.{compile,render,renderString,template}"
    shallow: true
    sink: template

  # These follow a path of keys, which may lead through __proto__.
  - match: lodash.{set,setWith}
    at: 1
    sink: prototype
