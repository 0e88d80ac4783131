# Checked against the source of MimeTypeMap as of November 2024.
# The packages that map between file names and media types. Their answers come from a fixed table.
version: 1
language: csharp
models:
  - match:
      - "{MimeTypes,MimeTypeMap,MimeTypesMap}.{GetMimeType,TryGetMimeType,GetExtension,GetMimeTypeExtensions}"
      - "{MimeMapping,MimeUtility}.{GetMimeMapping,GetExtensions}"
    does: clean
