# Files and paths: File, IO, Dir, FileUtils and Pathname.
version: 1
language: ruby
models:
  # What is read from a file does not hold the input that was in its path.
  - match:
      - "{File,IO}.{read,readlines,binread,write,open,new,delete,unlink,foreach}"
      - FileUtils.*
      - Dir.{glob,entries}
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - File.{expand_path,realpath}
      - "*.{cleanpath,realpath}"
    sanitizes: dot-segments

  - match: File.{basename,extname}
    sanitizes: path
