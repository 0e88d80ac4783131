# Flaws that show in the shape of a function, whoever calls it. The analyses in src/Keel.Audit/Shapes report them.
version: 1
defaults:
  severity: medium
  precision: medium
  sample_frame: "<<javascript>> <<code>>"
rules:
  - id: prototype-polluting-function
    title: Merge or path setter that can pollute prototypes
    cwe: 1321
    message: >-
      This function follows keys that its caller supplies, and writes where they lead. With __proto__, or with
      constructor and prototype, that changes every object in the program.
    fix: >-
      Skip the keys __proto__, constructor and prototype, or descend only into properties that the target itself owns.
      For a table, use a Map or Object.create(null).
    must_match:
      - |
        function set(node, path, value) {
          const keys = path.split(".");
          const last = keys.pop();
          for (const key of keys) node = node[key] ??= {};
          node[last] = value;
        }
    must_not_match:
      - |
        function copy(target, source) {
          for (const key in source) target[key] = source[key];
        }
