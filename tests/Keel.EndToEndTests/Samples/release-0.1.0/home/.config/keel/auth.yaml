version: 1
fake:
  - fake-key-for-the-test-model-stored
