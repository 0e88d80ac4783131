# Checked against the source of JDK 25.
# ZIP and JAR archives: java.util.zip and java.util.jar. Whoever made an archive chose the names of its entries, and a
# name may hold "..".
version: 1
language: java
models:
  - match: "{ZipFile,JarFile}.new"
    sink: path

  - match: "{ZipFile,JarFile}.new"
    sanitizes: all

  # A sequence of entries stands for its items.
  - match:
      - "{ZipInputStream,JarInputStream}.{getNextEntry,getNextJarEntry}"
      - "{ZipFile,JarFile}.entries.{nextElement,asIterator}"
      - "{ZipFile,JarFile}.{stream,entries}"
      - "{ZipFile,JarFile}.{stream,entries}.**.{filter,sorted,toList}"
      - "{ZipFile,JarFile}.{stream,entries}.**.{forEach,forEachOrdered,forEachRemaining,filter,map}.$callback0"
    type: ZipEntry

  - match: "{ZipEntry,JarEntry}.{getName,getRealName}"
    source: open

  - match: "{ZipEntry,JarEntry}.{getSize,getCompressedSize,getTime,getCrc,isDirectory}"
    does: clean
