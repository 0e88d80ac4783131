# Checked against filepath-securejoin 0.2.
# filepath-securejoin, which confines a path to a folder.
version: 1
language: go
models:
  - match: filepath-securejoin.{SecureJoin,SecureJoinVFS}
    sanitizes: path

  # The folder itself is trusted.
  - match: filepath-securejoin.{SecureJoin,SecureJoinVFS}
    shallow: true
    sink: path
