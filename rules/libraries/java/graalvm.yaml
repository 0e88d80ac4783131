# Checked against the Javadoc of Context.Builder and HostAccess in GraalVM 21.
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

  # This policy lets a script use reflection on any object that it is given.
  - match: Context.newBuilder.**.allowHostAccess
    when:
      0:
        mentions: HostAccess.ALL
    type: OpenPolyglotContext

  # The script comes after the name of its language, or as a Source.
  - match: OpenPolyglotContext.**.{eval,parse}
    at: all
    sink: code
