# Checked against YamlDotNet 18.1.
# YamlDotNet. Since version 5 a tag names a class only if the program has mapped it, or has added the resolver that
# takes any type's name. The name AnyTypeYaml marks such a deserializer.
version: 1
language: csharp
models:
  - match: DeserializerBuilder.**.WithNodeTypeResolver
    when:
      0:
        mentions: TypeNameInTagNodeTypeResolver
    type: AnyTypeYaml

  - match: AnyTypeYaml.**.Deserialize
    at: [0, input]
    sink: deserialization
