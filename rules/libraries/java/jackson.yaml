# Checked against Jackson 2.14.
# Jackson. A mapper builds only the declared types, unless default typing is on without a list of permitted classes.
# The name AnyClassMapper marks such a mapper.
version: 1
language: java
models:
  - match: "*Mapper.enableDefaultTyping{,AsProperty}"
    tags: AnyClassMapper

  - match: "*Mapper.activateDefaultTyping{,AsProperty}"
    when:
      0:
        mentions:
          - LaissezFaire
          - getPolymorphicTypeValidator
    tags: AnyClassMapper

  - match: AnyClassMapper.{readValue,readValues,treeToValue}
    sink: deserialization

  - match: "*.{asInt,asLong,asDouble,asBoolean}"
    sanitizes: all
