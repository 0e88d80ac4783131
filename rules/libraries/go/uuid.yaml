# Checked against the source of google/uuid as of November 2024.
# google/uuid, and other packages of that name.
version: 1
language: go
models:
  - match: uuid.UUID
    does: number

  - match: uuid.{Parse,MustParse}
    sanitizes: all

  # Parse is not meant as a check of the text: it ignores the first and the last of 38 characters.
  - match: uuid.Parse
    guess: true
    at: 0
    safe_if_true: all

  # This returns only an error.
  - match: uuid.Validate
    at: 0
    safe_if_false: all
