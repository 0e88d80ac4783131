# Checked against Flysystem 3.26.
# Flysystem. It keeps paths inside its root, but input can still choose any file there.
version: 1
language: php
models:
  - match:
      - "{Filesystem,FilesystemOperator,FilesystemInterface,FilesystemReader}.{read,readStream,listContents}"
      - "{Filesystem,FilesystemOperator,FilesystemInterface,FilesystemWriter}.{write,writeStream,delete*,createDir*}"
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  - match: "{FilesystemOperator,FilesystemWriter}.{move,copy}"
    at: [0, 1, source, destination]
    shallow: true
    sink: path
