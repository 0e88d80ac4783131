# Checked against the PHP manual.
# ZipArchive and Phar. Whoever made an archive chose its entries' names. The method extractTo removes ".." from them.
version: 1
language: php
models:
  - match:
      - "*.{getNameIndex,statIndex}"
      - zip_entry_name
    source: open

  - match:
      - ZipArchive.{open,addFile,addGlob,replaceFile}
      - "{Phar,PharData}.{new,addFile,buildFromDirectory}"
      - "*.extractTo"
      - zip_open
    at: 0
    shallow: true
    sink: path

  - match: ZipArchive.addPattern
    at: [1, path]
    shallow: true
    sink: path
