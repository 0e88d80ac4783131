# adm-zip, JSZip, unzipper, yauzl, node-stream-zip and decompress. Whoever made an archive chose its entries' names.
# tar.yaml has the event "entry", which these libraries use too.
version: 1
language: javascript
models:
  - match:
      - "*.entryName"
      - unzipper.Open.**.files.path
      - node-stream-zip.**.entries.name
      - "{decompress,decompress-tar,decompress-targz,decompress-tarbz2,decompress-unzip}.{path,linkname}"
    source: open

  # JSZip removes ".." from names, and keeps what the archive said here.
  - match: "*.unsafeOriginalName"
    source: open

  # yauzl refuses an absolute name, or one with "..", so its entries are no input.
  - match: yauzl.**.{open,fromBuffer,fromFd}.$callback1
    type: yauzl.ZipFile

  - match:
      - adm-zip.{extractAllTo,extractAllToAsync,addLocalFile,addLocalFolder,writeZip}
      - unzipper.Extract
      - archiver.{file,directory}
    at: [0, path]
    shallow: true
    sink: path

  - match: decompress
    at: 1
    shallow: true
    sink: path
