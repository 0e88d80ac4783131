# Checked against aiofiles 23.1.
# aiofiles.
version: 1
language: python
models:
  - match:
      - aiofiles.open
      - aiofiles.os.{remove,unlink,mkdir,makedirs,rmdir,listdir}
    at: [0, file, path, name]
    shallow: true
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match: aiofiles.open
    sanitizes: all
