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
