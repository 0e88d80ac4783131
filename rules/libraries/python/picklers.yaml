# dill, cloudpickle and jsonpickle, which build any object, as pickle does.
version: 1
language: python
models:
  - match:
      - "{dill,cloudpickle}.{load,loads,Unpickler}"
      - jsonpickle.decode
    sink: deserialization
