# IPython. Keel writes a notebook's "!" lines as calls of system.
version: 1
language: python
models:
  - match: get_ipython.{system,getoutput}
    sink: command
