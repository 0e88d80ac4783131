# Checked against the source of Fastjson 2 as of August 2026.
# Fastjson. The key "@type" names a class to build. Version 2 ignores it unless it is asked not to, and version 1 has
# a list of forbidden classes, which could be evaded before 1.2.83.
version: 1
language: java
models:
  - match: "{JSON,JSONObject,JSONArray}.{parse,parseObject,parseArray}"
    when:
      1+:
        mentions: SupportAutoType
    sink: deserialization

  - match: "{JSON,JSONObject,JSONArray}.{parse,parseObject,parseArray}"
    when:
      file_imports:
        matches: '^com\.alibaba\.fastjson(\.|$)'
    unless:
      1+:
        mentions:
          - SupportAutoType
          - SafeMode
    sink: old-deserializer
