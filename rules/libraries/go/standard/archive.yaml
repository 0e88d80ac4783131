# Checked against the standard library of Go 1.26.
# archive/zip and archive/tar. Whoever made an archive chose the names of its entries and the targets of its links.
version: 1
language: go
models:
  - match:
      - archive.zip.**.File.{Name,FileHeader.Name}
      - archive.tar.{NewReader,Reader}.Next.{Name,Linkname}
      - archive.tar.Header.{Name,Linkname}
    source: open

  - match: archive.zip.OpenReader
    shallow: true
    sink: path

  - match: archive.zip.OpenReader
    sanitizes: all

  # This name is only the last part of the entry's.
  - match: archive.{zip,tar}.**.FileInfo.Name
    sanitizes: path
