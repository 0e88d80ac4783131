# Only the names were checked, against @trpc/server 11.25.
# tRPC. A procedure gets its input after a schema has checked it, so the input cannot hold the operators of a query.
version: 1
language: javascript
models:
  # Procedures are usually built from a base in another file, so the call to input is what identifies one.
  - match:
      - "*.input.**.{query,mutation,subscription}.$callback0"
      - "@trpc.server.**.{query,mutation,subscription}.$callback0"
    type: ProcedureOptions

  - match: ProcedureOptions.input
    source: remote
    sanitizes: nosql

  - match: ProcedureOptions.{rawInput,getRawInput}
    source: remote
