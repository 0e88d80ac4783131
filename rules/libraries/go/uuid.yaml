# google/uuid, and other packages of that name.
version: 1
language: go
models:
  - match: uuid.UUID
    does: number

  - match: uuid.{Parse,MustParse}
    sanitizes: all

  # The text is a UUID if parsing it succeeds.
  - match: uuid.Parse
    at: 0
    safe_if_true: all

  # This returns only an error.
  - match: uuid.Validate
    at: 0
    safe_if_false: all
