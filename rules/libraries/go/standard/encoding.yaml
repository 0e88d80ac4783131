# Checked against the standard library of Go 1.26.
# The decoders of encoding/json, encoding/xml and the packages that copy their interface. They fill what they are given.
version: 1
language: go
models:
  # Escaping that was done to the text says nothing of the values in it.
  - match: &unmarshal "{json,xml,yaml,yaml.v*,toml,proto,protojson}.Unmarshal"
    at: 0
    does: decode

  - match: *unmarshal
    at: 1
    does: fill

  - match: "{json,xml,gob,yaml,yaml.v*,schema}.{NewDecoder,Decoder}.Decode"
    does: fill
