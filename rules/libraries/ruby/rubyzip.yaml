# rubyzip. Whoever made an archive chose the names of its entries.
version: 1
language: ruby
models:
  - match: Zip.File.open.$callback0
    type: Zip.File

  - match: Zip.InputStream.open.$callback0
    type: Zip.InputStream

  - match:
      - Zip.File.**.{each,each_entry,foreach,glob,map}.$callback0
      - Zip.InputStream.**.get_next_entry
    type: Zip.Entry

  - match: Zip.Entry.{name,to_s}
    source: open

  - match: Zip.Entry.extract
    unless:
      # Since version 3, the path is confined to this folder.
      destination_directory:
        is: given
    shallow: true
    sink: path

  - match: "{Zip.File,Zip.File.open}.{extract,add}"
    at: 1
    shallow: true
    sink: path
