# Checked against spf13/cast 1.5.
# spf13/cast, and the methods by which other packages convert text to a number.
version: 1
language: go
models:
  - match:
      - cast.To{Int*,Uint*,Float*,Bool*,Duration*,Time*}
      - "*.{Int,Int32,Int64,Uint,Uint32,Uint64,Float,Float64,Bool,MustInt,MustInt64}"
    sanitizes: all
