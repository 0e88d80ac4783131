# Checked against dill 0.3 and cloudpickle 2.1.
# dill and cloudpickle, which extend pickle.
version: 1
language: python
models:
  - match: "{dill,cloudpickle}.{load,loads,Unpickler}"
    at: [0, file, str]
    sink: deserialization
