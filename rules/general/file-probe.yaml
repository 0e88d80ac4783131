version: 1
rules:
  - id: file-probe
    sink: path
    open_input: never
    title: Input asks whether any file exists
    cwe: 22
    severity: medium
    precision: medium
    message: With ".." or an absolute path, input can learn which files this machine has.
    fix: Keep only the file's name, or make the path canonical and check that it starts with the intended folder.
    language: [java, kotlin]
    calls:
      - match: File.exists
        at: receiver
      - match:
          - Files.{exists,notExists}
          - "{FileSystem,fileSystem}.{exists,existsBlocking,props,propsBlocking}"
    sample_frame: "class Notes { void find(@RequestParam String name) {\n<<code>>\n} }"
    must_match: new File("/srv/notes", name).exists();
    must_not_match: new File("/srv/notes", new File(name).getName()).exists();
