# Only the names were checked, against Ruby 3.1.
# Marshal, which builds whatever objects its input names.
version: 1
language: ruby
models:
  - match: Marshal.{load,restore}
    unless:
      # This is the usual way to copy an object.
      0:
        from: Marshal.dump
    sink: deserialization
