# Checked against Json.NET 13.0.
# Json.NET. With TypeNameHandling, the key "$type" names the class to build, unless a binder chooses among them.
version: 1
language: csharp
models:
  - match: JsonConvert.{DeserializeObject,DeserializeAnonymousType,PopulateObject}
    when:
      TypeNameHandling: &names-types
        from:
          matches: '\.(All|Auto|Objects|Arrays)$'
    unless:
      SerializationBinder Binder:
        is: given
    at: [0, value]
    sink: deserialization

  # The name AnyTypeSerializer marks a serializer with that setting.
  - match: JsonSerializer.{Create,CreateDefault}
    when:
      TypeNameHandling: *names-types
    unless:
      SerializationBinder Binder:
        is: given
    type: AnyTypeSerializer

  - match: JsonSerializer.TypeNameHandling=
    when:
      0: *names-types
    tags: AnyTypeSerializer

  - match: JsonSerializer.{SerializationBinder=,Binder=}
    tags: BoundSerializer

  - match: AnyTypeSerializer.{Deserialize,Populate}
    unless:
      receiver:
        mentions: BoundSerializer
    at: [0, reader]
    sink: deserialization
