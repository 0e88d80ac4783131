# Only the names were checked, against jsonfile 6.2.
# jsonfile, and other packages that read or write one whole file.
version: 1
language: javascript
models:
  - match:
      - jsonfile.{readFile,writeFile}{,Sync}
      - "{load-json-file,write-json-file,write-file-atomic}"
      - write-file-atomic.sync
      - fstream.{Reader,Writer}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
