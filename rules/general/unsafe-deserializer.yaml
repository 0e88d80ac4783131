version: 1
defaults:
  title: Unsafe deserializer
  cwe: 502
  severity: high
  precision: medium
  message: This deserializer builds whatever types its input names, so whoever controls the input can run code.
rules:
  - id: python.unsafe-pickle
    language: python
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords: [pickle, dill, marshal, shelve]
    fix: Exchange JSON instead. If the data must be pickled, sign it and check the signature before loading.
    query: |
      ((call function: (attribute) @name arguments: (_) @arguments) @finding
        (#match? @name "^((c?[pP]ickle|_pickle|cloudpickle|dill|marshal)\\.(loads?|Unpickler)|jsonpickle\\.decode|(pd|pandas)\\.read_pickle)$")
        (#not-match? @arguments "^\\(\\s*\\w+\\.dumps\\("))
    must_match:
      - "session = pickle.loads(cookie)"
      - "model = dill.load(file)"
    must_not_match:
      - "blob = pickle.dumps(session)"
      - "copy = pickle.loads(pickle.dumps(value))"
      - "text = 'pickle.loads(x)'"

  - id: python.unsafe-yaml
    language: python
    keywords: [yaml.]
    fix: Use yaml.safe_load, or pass Loader=yaml.SafeLoader.
    query: |
      ((call function: (attribute) @name arguments: (_) @arguments) @finding
        (#match? @name "^yaml\\.(unsafe_)?load(_all)?$") (#not-match? @arguments "(Safe|Base|Full)\\w*Loader"))
    rewrite:
      from: '^yaml\.load(?<all>_all)?\((?<text>[^,]+?)(,\s*(Loader\s*=\s*)?yaml\.\w*Loader)?\)$'
      to: "yaml.safe_load${all}(${text})"
    must_match:
      - "config = yaml.load(text)"
      - "yaml.load(text, Loader=yaml.Loader)"
      - "yaml.unsafe_load(text)"
    must_not_match:
      - "yaml.safe_load(text)"
      - "yaml.load(text, Loader=yaml.CSafeLoader)"

  - id: javascript.unsafe-deserializer
    language: javascript
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords: [node-serialize, serialize-to-js, funcster]
    fix: Use JSON.parse, and validate the result against a schema.
    query: |
      ((call_expression function: (_) @name) @finding (#match? @name "(^|\\.)(unserialize|deserialize|deepDeserialize)$"))
    must_match:
      - "const serialize = require('node-serialize'); serialize.unserialize(cookie);"
    must_not_match:
      - "const bson = require('bson'); bson.deserialize(bytes);"
      - "const serialize = require('node-serialize'); serialize.serialize(user);"

  - id: java.unsafe-deserializer
    language: java
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords: [ObjectInputStream, XMLDecoder, DefaultTyping, SerializationUtils]
    fix: Exchange JSON with fixed types. If Java serialization must stay, allow only the expected classes with an ObjectInputFilter.
    query: |
      ((object_creation_expression type: (_) @type) @finding (#match? @type "(^|\\.)(ObjectInputStream|XMLDecoder)$") (#not-match? @finding "resolveClass"))
      ((method_invocation name: (identifier) @name arguments: (_) @arguments) @finding
        (#eq? @name "enableDefaultTyping") (#match? @arguments "^\\(\\)$|DefaultTyping"))
      ((method_invocation object: (_) @type name: (identifier) @name) @finding (#match? @type "(^|\\.)SerializationUtils$") (#eq? @name "deserialize"))
    must_match:
      - "Object value = new ObjectInputStream(input).readObject();"
      - "var decoder = new java.beans.XMLDecoder(input);"
      - "mapper.enableDefaultTyping();"
    must_not_match:
      - "class A { private void readObject(ObjectInputStream in) { in.defaultReadObject(); } }"
      - "new ValidatingObjectInputStream(input);"

  - id: csharp.unsafe-deserializer
    language: csharp
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords:
      - BinaryFormatter
      - SoapFormatter
      - LosFormatter
      - ObjectStateFormatter
      - NetDataContractSerializer
      - TypeNameHandling
      - SimpleTypeResolver
    fix: Use System.Text.Json with fixed types. In Json.NET, leave TypeNameHandling at None.
    query: |
      ((object_creation_expression type: (_) @type) @finding
        (#match? @type "(^|\\.)((Binary|Soap|Los|ObjectState)Formatter|NetDataContractSerializer|SimpleTypeResolver)$"))
      ((variable_declaration type: (_) @type (variable_declarator (implicit_object_creation_expression))) @finding
        (#match? @type "(^|\\.)((Binary|Soap|Los|ObjectState)Formatter|NetDataContractSerializer)$"))
      ((assignment_expression right: (member_access_expression) @mode) @finding (#match? @mode "TypeNameHandling\\.(All|Auto|Objects|Arrays)$"))
    must_match:
      - "var value = new BinaryFormatter().Deserialize(stream);"
      - "BinaryFormatter formatter = new();"
      - "var settings = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.All };"
    must_not_match:
      - "var settings = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.None };"

  - id: go.unsafe-deserializer
    language: go
    severity: low
    keywords: [encoding/gob]
    message: The gob decoder is not hardened against hostile input, which can make it exhaust memory.
    fix: Decode JSON or protobuf into a fixed type, and limit the input with http.MaxBytesReader or io.LimitReader.
    query: |
      ((call_expression function: (selector_expression) @name arguments: (_) @input) @finding (#eq? @name "gob.NewDecoder") (#match? @input "^\\((\\w+\\.Body|conn)\\)$"))
    must_match:
      - "import \"encoding/gob\"\nfunc f() { gob.NewDecoder(r.Body).Decode(&value) }"
    must_not_match:
      - "import \"encoding/gob\"\nfunc f() { gob.NewDecoder(file).Decode(&cache) }"

  - id: php.unsafe-deserializer
    language: php
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords: [unserialize]
    fix: Use json_decode. If the format must stay, pass ['allowed_classes' => false].
    query: |
      ((function_call_expression function: (_) @name arguments: (_) @arguments) @finding
        (#match? @name "(?i)^\\\\?unserialize$") (#not-match? @arguments "allowed_classes.\\s*=>\\s*(?i:false|\\[|array)|^\\(serialize\\("))
    must_match:
      - "<?php $cart = unserialize($_COOKIE['cart']);"
    must_not_match:
      - "<?php unserialize($data, ['allowed_classes' => false]);"
      - "<?php $this->unserialize($data);"

  - id: ruby.unsafe-deserializer
    language: ruby
    # Where input is known to reach it, the rule unsafe-deserialization reports the call as critical.
    severity: medium
    keywords: [Marshal, YAML., Psych., Oj.]
    fix: Use JSON.parse or YAML.safe_load.
    query: |
      ((call receiver: (_) method: (identifier)) @finding
        (#match? @finding "^(::)?(Marshal\\.(load|restore)|(YAML|Psych)\\.(unsafe_load(_file)?|load)|Oj\\.object_load)\\b")
        (#not-match? @finding "^\\S+\\(Marshal\\.dump|^[^(]*\\([^()]*\\)\\.|permitted_classes"))
    must_match:
      - "user = Marshal.load(Base64.decode64(cookie))"
      - "YAML.unsafe_load(text)"
    must_not_match:
      - "YAML.safe_load(text)"
      - "copy = Marshal.load(Marshal.dump(value))"
