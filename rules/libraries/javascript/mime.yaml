# Only the names were checked, against mime 4.1 and mime-types 3.0.
# mime, mime-types and file-type, whose results come from their own tables.
version: 1
language: javascript
models:
  - match:
      - "{mime,mime-types}.{lookup,extension,getType,getExtension}"
      - file-type.*
    sanitizes: all
