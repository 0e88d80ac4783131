# Only the names were checked, against commander 14.0 and @types/yargs 17.0.
# Commander, yargs and minimist, which parse the program's arguments.
version: 1
language: javascript
models:
  - match:
      - commander.**.{opts,args}
      - commander.**.action.{$callback0,$callback1,$callback2}
      - yargs.**.{argv,parse,parseSync}
    source: local
