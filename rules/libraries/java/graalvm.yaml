# The polyglot interface of GraalVM. A script can use Java classes only if its context allows access to the host.
version: 1
language: java
models:
  - match: Context.newBuilder.**.allowAllAccess
    when:
      0:
        equals: true
    type: OpenPolyglotContext

  - match: Context.newBuilder.**.allowHostClassLookup
    type: OpenPolyglotContext

  # The script comes after the name of its language, or as a Source.
  - match: OpenPolyglotContext.**.{eval,parse}
    at: all
    sink: code
