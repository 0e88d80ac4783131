# Checked against Minitar 1.1 and the source of RubyGems' TarReader.
# The tar reader of RubyGems, and Minitar, which has the same interface. Whoever made an archive chose the names of its
# entries and the targets of its links.
version: 1
language: ruby
models:
  - match: "{TarReader.new,Minitar.Reader.open,Minitar.Input.open}.$callback0"
    type: TarReader

  - match: "{TarReader,Minitar.Reader,Minitar.Input}.each_entry.$callback0"
    type: TarEntry

  # An item of a collection is known by the collection's path.
  - match:
      - "{TarEntry,TarReader,Minitar.Reader,Minitar.Input}.{full_name,name,linkname}"
      - "{TarEntry,TarReader,$entry}.header.{name,linkname}"
      - $entry.full_name
    source: open
