# Checked against Commons FileUpload 1.4.
# Apache Commons FileUpload.
version: 1
language: java
models:
  - match:
      - "*FileUpload.{parseRequest,parseParameterMap,getItemIterator}"
      - "{FileItem,DiskFileItem,FileItemStream,FileItemInput}.{getName,getString,getInputStream,openStream}"
    source: remote

  - match: "{FileItem,DiskFileItem}.write"
    sink: path

  # The library chooses where an upload is kept.
  - match: DiskFileItem.{getStoreLocation,getPath}
    does: clean
