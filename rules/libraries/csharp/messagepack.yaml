# Checked against MessagePack 2.5.
# MessagePack for C#. Only its typeless serializer reads the names of classes from the data.
version: 1
language: csharp
models:
  - match: MessagePackSerializer.Typeless.{Deserialize,DeserializeAsync}
    sink: deserialization

  - match: MessagePackSerializer.{Deserialize,DeserializeAsync}
    when:
      1 options:
        mentions: Typeless
    sink: deserialization
