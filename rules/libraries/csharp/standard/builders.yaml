# Checked against the API reference of .NET 10.
# String builders and writers. This file must sort before collections.yaml, which has a model of Insert for lists.
version: 1
language: csharp
models:
  - match:
      - "*.{Append,AppendLine,AppendFormat,AppendJoin}"
      - "{StringBuilder.Insert,StringWriter.Write*,MemoryStream.Write}"
    does: store

  - match: StringBuilder.**.Clear
    does: reset
