# The xAST suite marks its sources and sinks by name, so they are declared here as any user's own would be.
version: 1
models:
  - match:
      - $__taint_src
      - $taint_src
      - $_taint_src
      - __taint_src
      - taint_src
    source: remote

  - match:
      - __taint_sink
      - taint_sink
      - ___taint_sink
      - SinkUtil.sink
      - CmdUtil.run
      - HttpUtil.doGet
      - JDBCUtil.execSql
    at: all
    sink: command
