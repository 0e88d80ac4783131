# pg-promise, whose methods are named after the number of rows that they expect.
version: 1
language: javascript
models:
  - match: pg-promise.**.{task,tx}.$callback0
    type: pg-promise.task

  - match: pg-promise.**.{query,none,one,oneOrNone,many,manyOrNone,any,result,multi,multiResult}
    at: [0, text]
    shallow: true
    sink: sql
    sanitizes: all

  - match: pg-promise.**.{as.name,as.text,as.value,as.csv,helpers.insert,helpers.update,helpers.values}
    sanitizes: sql

  - match: pg-promise.**.as.format
    when:
      0:
        constant: true
        not:
          contains: [":raw", ^]
    sanitizes: sql
