version: 1
rules:
  # The library models say which calls these are. The auditor does not know which version a program uses.
  - id: deserializer-unsafe-if-old
    sink: old-deserializer
    open_input: never
    input: remote
    title: Input reaches a deserializer whose older versions are unsafe
    cwe: 502
    severity: medium
    precision: medium
    message: Older versions of this library build whatever classes the input names, so whoever sends it can run code.
    fix: Use at least SnakeYAML 2, XStream 1.4.18, Kryo 5 or Fastjson 1.2.83, or permit only the classes that you need.
    language: [java, kotlin]
    sample_frame: "class Import { void read(@RequestBody String body) {\n<<code>>\n} }"
    must_match: new Yaml().load(body);
    must_not_match: new Yaml(new SafeConstructor(options)).load(body);
