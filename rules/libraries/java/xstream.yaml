# XStream, which builds objects of any class from XML.
version: 1
language: java
models:
  - match: XStream.fromXML
    sink: deserialization
