# Only the names were checked, against decompress 4.2 and decompress-tar 4.1.
# decompress and its plug-ins, which return an archive's entries.
version: 1
language: javascript
models:
  - match: "{decompress-tar,decompress-targz,decompress-tarbz2,decompress-unzip}.{path,linkname}"
    source: open

  - match: decompress
    at: 1
    shallow: true
    sink: path
