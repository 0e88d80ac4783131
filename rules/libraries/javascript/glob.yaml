# Only the names were checked, against glob 15.0, globby 16.2 and fast-glob 3.3.
# glob, globby and fast-glob, which list the files that match a pattern.
version: 1
language: javascript
models:
  - match:
      - "{glob,globby,fast-glob}"
      - "{glob,globby,fast-glob}.sync"
      - glob.glob{,Sync}
      - globby.globby{,Sync}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
