# Only the names were checked, against pg-promise 12.7.
# pg-promise, whose methods are named after the number of rows that they expect.
version: 1
language: javascript
models:
  - match: pg-promise.**.{task,taskIf,tx,txIf}.$callback0
    type: pg-promise.task

  - match: pg-promise.**.{query,none,one,oneOrNone,many,manyOrNone,any,result,multi,multiResult}
    at: [0, text]
    shallow: true
    sink: sql
    sanitizes: all

  # A list of rows has methods of these names too, which take a function.
  - match: pg-promise.**.{each,map}
    when:
      0:
        has_known_text: true
    shallow: true
    sink: sql

  # The filter ":raw", or "^" for short, inserts a value as it is. With several variables, others may be escaped.
  - match: pg-promise.**.{query,none,one,oneOrNone,many,manyOrNone,any,result,multi,multiResult,each,map}
    when:
      0:
        matches: ^[^$]*\$1(:raw|\^)[^$]*$
    at: 1
    sink: sql

  # It escapes text, but puts no quotes around it.
  - match: pg-promise.**.as.value
    sanitizes: sql-quotes

  - match: pg-promise.**.{as.name,as.text,as.csv,helpers.insert,helpers.update,helpers.values}
    sanitizes: sql

  - match: pg-promise.**.as.format
    when:
      0:
        constant: true
        not:
          contains: [":raw", ^, ":value", "#"]
    sanitizes: sql
