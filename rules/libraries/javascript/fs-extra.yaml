# Only the names were checked, against fs-extra 11.4.
# What fs-extra adds to the functions in standard/files.yaml.
version: 1
language: javascript
models:
  - match:
      - fs-extra.**.{remove,emptyDir,ensureDir,ensureFile,createFile,mkdirp,mkdirs,pathExists}{,Sync}
      - fs-extra.**.{outputFile,outputJson,outputJSON,readJson,readJSON,writeJson,writeJSON}{,Sync}
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  - match: fs-extra.**.{copy,move,ensureLink,ensureSymlink}{,Sync}
    at: [0, 1]
    shallow: true
    sink: path
    sanitizes: all
