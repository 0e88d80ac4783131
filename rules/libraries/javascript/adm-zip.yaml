# Checked against @types/adm-zip 0.5.
# adm-zip. Whoever made an archive chose its entries' names. Its own methods for extracting keep them in the folder.
version: 1
language: javascript
models:
  - match: "*.entryName"
    source: open

  - match: adm-zip.{extractAllTo,extractAllToAsync,addLocalFile,addLocalFolder,writeZip}
    at: 0
    shallow: true
    sink: path

  - match: adm-zip.extractEntryTo
    at: 1
    shallow: true
    sink: path
