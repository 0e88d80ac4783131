# Checked against Ruby 3.1.
# YAML, which is another name for Psych. Its load builds any object before Ruby 3.1, and unsafe_load always does.
version: 1
language: ruby
models:
  - match: "{YAML,Psych}.{load,load_stream,load_documents,unsafe_load}"
    unless:
      # Only the safe load has this option.
      permitted_classes:
        is: given
    sink: deserialization

  - match: "{YAML,Psych}.{load_file,safe_load_file,unsafe_load_file}"
    shallow: true
    sink: path

  - match: "{YAML,Psych}.{load_file,safe_load_file,unsafe_load_file}"
    sanitizes: all
