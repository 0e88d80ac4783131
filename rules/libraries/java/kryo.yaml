# Checked against Kryo 2.20.
# Kryo. It builds objects of any class unless they must be registered, which is the default since version 5.
version: 1
language: java
models:
  - match: Kryo.setRegistrationRequired
    when:
      0:
        equals: false
    tags: AnyClassKryo

  - match: Kryo.setRegistrationRequired
    when:
      0:
        equals: true
    tags: RestrictedKryo

  - match: AnyClassKryo.{readClassAndObject,readObject,readObjectOrNull}
    sink: deserialization

  - match: Kryo.{readClassAndObject,readObject,readObjectOrNull}
    unless:
      receiver:
        mentions:
          - AnyClassKryo
          - RestrictedKryo
    sink: old-deserializer
