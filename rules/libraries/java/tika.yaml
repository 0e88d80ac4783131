# Checked against the source of Tika as of August 2026.
# Apache Tika. The type that it detects comes from a fixed table, whatever name or content it is given.
version: 1
language: java
models:
  - match:
      - "{Tika,Detector,DefaultDetector}.detect"
      - MimeTypes.**.forName.getExtension
    sanitizes: all
