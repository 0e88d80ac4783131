version: 1
permissions:
  allow:
    - Edit
    - "Bash(touch allowed)"
