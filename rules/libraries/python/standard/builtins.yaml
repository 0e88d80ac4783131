# Built-in functions, and the numbers, dates and other values that cannot hold input.
version: 1
language: python
models:
  - match:
      - int
      - float
      - bool
      - "**.{UUID,Decimal,datetime,date}"
    does: number

  - match:
      - isinstance
      - issubclass
      - hasattr
      - callable
      - id
      - hash
      - abs
      - round
      - range
      - ord
      - type
      - any
      - all
      - math.*
      - "*.{count,rfind,isoformat,strptime}"
    sanitizes: all

  - match:
      - exit
      - quit
    does: exit

  - match: len
    at: 0
    does: size

  - match: typing.cast
    at: 1
    does: same

  - match: functools.partial
    at: all
    does: partial

  - match: iter
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: getattr
    at: all
    does: get-member

  - match: setattr
    at: all
    does: set-member

  # With a name that is not known, any attribute may get the value.
  - match: setattr
    at: all
    does: put

  - match: "*.__dict__"
    when:
      receiver:
        is: object
    does: view
