# Checked against the documentation of torch.load in PyTorch 2.12, and older signatures of the other functions.
# PyTorch. Its files are pickles. Before version 2.6 they are loaded in full unless weights_only is set.
version: 1
language: python
models:
  - match: torch.load
    unless:
      weights_only:
        equals: true
    at: [0, f]
    shallow: true
    sink: deserialization

  - match: torch.save
    unless:
      1 f:
        from: FileObject
    at: [1, f]
    shallow: true
    sink: path

  # This downloads a repository and runs its code.
  - match: torch.hub.load
    at: [0, repo_or_dir]
    shallow: true
    sink: include
