# Checked against SnakeYAML 1.33.
# SnakeYAML. Before version 2, a tag in the document can name any class, unless the parser has a SafeConstructor.
version: 1
language: java
models:
  - match: Yaml.new
    when:
      0:
        mentions: SafeConstructor
    type: SafeYaml

  - match: Yaml.{load,loadAs,loadAll}
    unless:
      receiver:
        mentions: SafeYaml
    sink: old-deserializer
