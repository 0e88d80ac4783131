# Checked against the standard library of Kotlin 2.3.
# Kotlin's text functions: kotlin.text. Those that have the name of a Java method are in strings.yaml.
version: 1
language: java
models:
  - match: "*.uppercase"
    does: upper

  - match: "*.lowercase"
    does: lower

  # On a raw string, the front end carries these out. Anywhere else they change only white space.
  - match: "*.{trimIndent,trimMargin}"
    does: same

  - match: "*.orEmpty"
    does: same

  - match: "*.{appendLine,appendRange}"
    does: store

  # Here the format is the receiver, as in "id = %s".format(id).
  - match: "*.format"
    when:
      receiver:
        contains: "%"
    does: format

  - match: "*.{removePrefix,removeSuffix,removeSurrounding,trimStart,trimEnd}"
    does: edit-text
