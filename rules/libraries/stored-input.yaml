# What holds for stored data in every language. docs/stored-data.md explains the notation.
version: 1
models:
  # A column gives back text, so it cannot carry an operator of a query. The other kinds are about where a request's
  # own values go, and were judged when the value was written.
  - match: $stored-input
    sanitizes:
      - nosql
      - prototype
      - session
      - log

  # By convention, these are keys and times.
  - match:
      - $field.{id,Id,ID,pk,uuid,*_id,*Id,*ID,*_ids,*Ids}
      - $field.{*_at,*_on,createdAt,updatedAt,CreatedAt,UpdatedAt}
    store: clean
