# Only the names were checked, against NumPy 1.24.
# NumPy. An array of objects is stored as a pickle, which load reads only if it is allowed to.
version: 1
language: python
models:
  - match: numpy.load
    when:
      2 allow_pickle:
        equals: true
    at: [0, file]
    shallow: true
    sink: deserialization

  - match: numpy.{save,savez,savez_compressed,savetxt}
    unless:
      0 file fname:
        from: FileObject
    at: [0, file, fname]
    shallow: true
    sink: path
