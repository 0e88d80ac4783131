# Checked against XStream 1.4.20.
# XStream. Before version 1.4.18 it builds objects of any class, unless its permissions have been cleared.
version: 1
language: java
models:
  - match: XStream.addPermission
    when:
      0:
        mentions: AnyTypePermission
    tags: AnyClassXStream

  - match: XStream.addPermission
    when:
      0:
        mentions: NoTypePermission
    tags: RestrictedXStream

  - match: AnyClassXStream.{fromXML,unmarshal}
    sink: deserialization

  - match: XStream.{fromXML,unmarshal}
    unless:
      receiver:
        mentions:
          - AnyClassXStream
          - RestrictedXStream
    sink: old-deserializer
