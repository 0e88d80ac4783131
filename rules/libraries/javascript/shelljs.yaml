# Only the names were checked, against shelljs 0.10.
# ShellJS.
version: 1
language: javascript
models:
  - match: shelljs.exec
    shallow: true
    sink: command
    sanitizes: all

  - match:
      - shelljs.{cat,cd,cp,ln,ls,mkdir,mv,rm,touch,head,tail,chmod,find,pushd,sort,uniq}
      - shelljs.**.{to,toEnd}
    at: all
    sink: path
    sanitizes: all
