version: 1
providers:
  fake:
    type: messages
    models:
      test-model:
        cost:
          input: 10
          output: 50
      small:
        limit:
          context: 12000
model_pools:
  main:
    - fake/test-model
    - fake/small
model: fake/test-model
permissions:
  deny:
    - "Bash(touch forbidden)"
