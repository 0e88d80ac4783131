# Checked against Python 3.11.
# pickle, marshal and shelve, which build whatever objects their input names.
version: 1
language: python
models:
  - match: "{pickle,_pickle,cPickle,marshal}.{load,loads,Unpickler}"
    at: [0, file]
    sink: deserialization

  - match: shelve.open
    at: [0, filename]
    shallow: true
    sink: deserialization
