# Checked against rubyzip 2.3 and 3.5.
# rubyzip. Whoever made an archive chose the names of its entries.
version: 1
language: ruby
models:
  - match: Zip.File.open.$callback0
    type: Zip.File

  - match: Zip.InputStream.open.$callback0
    type: Zip.InputStream

  - match:
      - Zip.File.**.{each_entry,foreach,glob}.$callback0
      - Zip.InputStream.**.get_next_entry
    type: Zip.Entry

  # An item of a collection is known by the collection's path.
  - match: "{Zip.Entry,Zip.File,Zip.File.open,Zip.File.**.entries,Zip.File.**.glob}.name"
    source: open

  - match: Zip.{Entry,File.**}.extract
    unless:
      1:
        is: given
      # Since version 3, the path is confined to this folder.
      destination_directory:
        is: given
    shallow: true
    sink: path

  - match: "{Zip.File,Zip.File.open}.{extract,add}"
    at: 1
    shallow: true
    sink: path
