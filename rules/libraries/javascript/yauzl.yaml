# Checked against yauzl 3.4.
# yauzl. It refuses an absolute name, or one with "..", so tar.yaml does not take its entries for input.
version: 1
language: javascript
models:
  - match: yauzl.**.{open,fromBuffer,fromFd}.$callback1
    type: yauzl.ZipFile

  - match: yauzl.open
    at: 0
    shallow: true
    sink: path
    sanitizes: all
