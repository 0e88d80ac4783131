# Only the names were checked, against mkdirp 3.0 and make-dir 5.1.
# mkdirp and make-dir, which create a folder and its parents.
version: 1
language: javascript
models:
  - match:
      - "{mkdirp,make-dir}"
      - "{mkdirp,make-dir}.sync"
      - mkdirp.mkdirp{,Sync}
      - make-dir.makeDirectory{,Sync}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
