# The language servers that are looked for on PATH. Of two for one kind of file, the first is used.
servers:
  typescript:
    command: typescript-language-server
    args: --stdio
    file_types: [ts, tsx, mts, cts, js, jsx, mjs, cjs]
    # The syntax server answers at once while the project loads, from one file alone.
    init_options: { tsserver: { useSyntaxServer: never }, disableAutomaticTypingAcquisition: true }
    reopens: true
  pyright: { command: pyright-langserver, args: --stdio, file_types: [py, pyi] }
  pylsp: { command: pylsp, file_types: [py] }
  gopls: { command: gopls, file_types: [go], root_markers: [go.work, go.mod] }
  rust-analyzer: { command: rust-analyzer, file_types: [rs], root_markers: [Cargo.lock] }
  clangd: { command: clangd, file_types: [c, h, cc, cpp, cxx, hpp] }
  csharp-ls: { command: csharp-ls, file_types: [cs] }
  jdtls: { command: jdtls, file_types: [java] }
  ruby-lsp: { command: ruby-lsp, file_types: [rb] }
  intelephense: { command: intelephense, args: --stdio, file_types: [php] }

# The files that show a folder to be a project for each, so that it is worth asking for trust.
projects:
  typescript: [package.json, tsconfig.json]
  pyright: [pyproject.toml, setup.py, requirements.txt]
  pylsp: [pyproject.toml, setup.py, requirements.txt]
  gopls: [go.mod, go.work]
  rust-analyzer: [Cargo.toml]
  clangd: [compile_commands.json, CMakeLists.txt, meson.build]
  csharp-ls: ["*.sln", "*.slnx", "*.csproj"]
  jdtls: [pom.xml, "build.gradle*"]
  ruby-lsp: [Gemfile]
  intelephense: [composer.json]

# The protocol's name for each language, where that is not the file's extension.
languages:
  {
    ts: typescript,
    mts: typescript,
    cts: typescript,
    tsx: typescriptreact,
    js: javascript,
    mjs: javascript,
    cjs: javascript,
    jsx: javascriptreact,
    py: python,
    pyi: python,
    rs: rust,
    h: c,
    cc: cpp,
    cxx: cpp,
    hpp: cpp,
    cs: csharp,
    rb: ruby,
    kt: kotlin,
    sh: shellscript,
  }
