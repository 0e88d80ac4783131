# Only the names were checked, against rimraf 6.1 and del 8.0.
# rimraf and del, which delete trees of files.
version: 1
language: javascript
models:
  - match:
      - "{rimraf,del}"
      - "{rimraf,del}.sync"
      - rimraf.{rimraf,native,manual,posix,windows,moveRemove}{,Sync}
      - del.{deleteAsync,deleteSync}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
