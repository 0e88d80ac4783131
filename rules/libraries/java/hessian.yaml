# Checked against Hessian 4.0.
# Hessian and Burlap, whose streams name the classes to build.
version: 1
language: java
models:
  - match: "{HessianInput,Hessian2Input,BurlapInput}.readObject"
    at: receiver
    sink: deserialization
