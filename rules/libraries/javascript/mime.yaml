# mime, mime-types and file-type, whose results come from their own tables.
version: 1
language: javascript
models:
  - match:
      - "{mime,mime-types}.{lookup,extension,getType,getExtension}"
      - file-type.*
    sanitizes: all
