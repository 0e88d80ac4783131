# Checked against jszip 3.10.
# JSZip. It removes ".." from the names of entries, and keeps what the archive said in this member.
version: 1
language: javascript
models:
  - match: "*.unsafeOriginalName"
    source: open
