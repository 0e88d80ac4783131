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
