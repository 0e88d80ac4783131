# Checked against the standard library of Go 1.26.
# The reflect package.
version: 1
language: go
models:
  - match: reflect.ValueOf
    at: 0
    does: same

  - match: reflect.**.{Elem,Interface}
    does: same

  - match: "*.{FieldByName,MethodByName}"
    does: get-member

  # With a known prefix or suffix, as in "Handle" + name, few methods can be reached.
  - match: "*.MethodByName"
    when:
      0:
        has_known_text: false
    shallow: true
    sink: reflection
