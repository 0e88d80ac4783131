version: 1
language: javascript
models:
  - match: >-
      Number Boolean BigInt parseInt parseFloat isNaN Math.* Number.* Date.* Array.isArray
      *.{toFixed,getTime,toISOString,digest,lastIndexOf,charCodeAt,localeCompare,findIndex,some,every,hasOwnProperty}
    sanitizes: all
  - { match: process.exit, does: exit }

  # Strings.
  - { match: "*.length", does: size }
  - { match: "*.size", when: { receiver: '^[\[{]' }, does: size }
  - { match: "*.{includes,has}", does: contains }
  - { match: "*.indexOf", does: index-of }
  - { match: "*.startsWith", does: starts-with }
  - { match: "*.endsWith", does: ends-with }
  - { match: "*.charAt", does: char-at }
  - { match: "*.{substring,slice}", does: substring }
  - { match: "*.toUpperCase", does: upper }
  - { match: "*.toLowerCase", does: lower }
  - { match: "*.trim", does: trim }
  - { match: "util.format", at: all, does: format }
  - {
      match: "String RegExp RegExp.new URL.new url.parse Promise.{resolve,all} Object.{freeze,seal}",
      unless: { 1: '^\x00' },
      at: 0,
      does: same,
    }
  - { match: "*.toString", unless: { 0: "." }, does: same }
  - { match: "String *.{toString,trim,toLowerCase,toUpperCase,replace,split}", sanitizes: nosql }
  - { match: "escape", sanitizes: [xss, header] }
  - { match: "decodeURIComponent decodeURI unescape", at: 0, does: decode }
  - {
      match: "validator.{isInt,isNumeric,isAlphanumeric,isAlpha,isUUID,isMongoId} Number.{isInteger,isFinite}",
      at: 0,
      safe_if_true: all,
    }
  - { match: isNaN, at: 0, safe_if_false: all }
  - { match: "Object.hasOwn", at: [0, 1], does: contains }

  # Collections.
  - { match: "Array.new Array.from", does: new-list }
  - { match: "{Map,Set,WeakMap}.new", does: new-map }
  - { match: Array.of, at: all, does: list }
  - { match: "*.{push,add}", does: append }
  - { match: "*.unshift", does: prepend }
  - { match: "*.set", does: put }
  - { match: "*.{get,at}", does: get }
  - { match: "*.delete", does: remove }
  - { match: "*.pop", does: pop }
  - { match: "*.shift", does: shift }
  - { match: "*.clear", does: clear }
  - { match: "Object.keys", at: 0, does: keys }
  - { match: "Object.values", at: 0, does: values }
  - { match: "Object.entries", at: 0, does: entries }
  - { match: "*.keys", does: keys }
  - { match: "*.values", does: values }
  - { match: "*.entries", does: entries }
  - { match: "*.{sort,reverse,splice,fill}", does: disorder }
  - { match: "Object.assign", at: all, does: merge }
  - { match: "structuredClone", at: 0, does: copy }
  - { match: "$without", at: all, does: without }
  - { match: "*.{map,flatMap}", does: map }
  - { match: "*.filter", does: filter }
  - { match: "*.{find,findLast}", when: { 0: "^=>" }, does: find }

  # Functions.
  - { match: "*.call", does: call }
  - { match: "*.apply", does: apply }
  - { match: "*.bind", does: bind }
  - { match: "*.then", does: then }
  - { match: "Promise.new", at: 0, does: promise }
  - { match: "util.promisify", at: 0, does: same }
  - { match: "Reflect.get", at: all, does: get-member }
  - { match: "Reflect.set", at: all, does: set-member }

  - { match: "process.{argv,env,stdin}", source: local }

  # Sinks of the language and of Node.js.
  - {
      match: "eval {window,global,globalThis}.eval vm.{run*,compileFunction} vm.Script.new mathjs.{eval,evaluate}",
      shallow: true,
      sink: code,
    }
  # Code that runs in a context is a string, so only its words show what becomes of the context's values.
  - { match: "vm.run*", when: { 0: '(?i)eval\w*\(' }, at: 1, sink: code }
  - { match: "vm.run*", when: { 0: "(?i)xml", 0 1: "(?i)noent(?!: *false)" }, at: 1, sink: xxe }
  - { match: "Function Function.new", at: all, shallow: true, sink: code }
  - { match: "setTimeout setInterval", when: { 0: '[^\x00@=>]' }, unless: { 0: "^@" }, shallow: true, sink: code }
  - { match: require, shallow: true, sink: include }
  - {
      match: "child_process.{exec,execSync,spawn,spawnSync,execFile,execFileSync,fork} shelljs.exec execa.{command,commandSync}",
      shallow: true,
      sink: command,
    }
  - {
      match: "child_process.{spawn,spawnSync,execFile,execFileSync}",
      when: { 0 shell: '^true$|(^|/)((ba|z)?sh|cmd|powershell)(\.exe)?$' },
      at: 1,
      sink: command,
    }
  - match: >-
      {fs,fs-extra,graceful-fs}.**.{readFile,writeFile,appendFile,unlink,rm,rmdir,mkdir,readdir,open,rename,copyFile,remove,outputFile}{,Sync}
      {fs,fs-extra,graceful-fs}.{createReadStream,createWriteStream}
    shallow: true
    sink: path
    sanitizes: all
  - { match: "path.{resolve,normalize,join} fs.**.realpath*", sanitizes: dot-segments }
  - { match: "path.{basename,extname} sanitize-filename", sanitizes: [path, include] }
  - { match: "RegExp RegExp.new", shallow: true, sink: regex }
  - { match: "**.{escapeRegExp,escape-string-regexp} RegExp.escape", sanitizes: regex }
  - {
      match: "encodeURIComponent querystring.{stringify,escape} URLSearchParams.toString",
      sanitizes: [xss, header, redirect, ssrf],
    }
  - { match: "*.{host,hostname,origin}", decides: [ssrf, redirect] }
  - {
      match: "fetch node-fetch axios got request needle {axios,got,superagent,needle}.**.{get,post,put,patch,delete,head} {request,http,https}.{get,post,request}",
      at: [0, url],
      shallow: true,
      sink: ssrf,
      sanitizes: all,
    }
  - { match: "node-serialize.unserialize js-yaml.unsafeLoad", sink: deserialization }
  - { match: "{libxmljs,libxmljs2}.{parseXml,parseXmlString}", when: { noent: "^true$" }, sink: xxe }
  - { match: "xpath.{select,select1,evaluate,parse}", shallow: true, sink: xpath }
  - { match: "ldapjs.**.search", at: [0, filter], shallow: true, sink: ldap }
  - {
      match: "{pug,ejs,handlebars,Handlebars,nunjucks,dot,lodash,underscore}.{compile,render,renderString,template}",
      shallow: true,
      sink: template,
    }
  - { match: "crypto.createHash", when: { 0: "(?i)^(md[245]|sha-?1)$" }, reports: javascript.weak-hash }
  - { match: "crypto.createCipheriv", when: { 0: "(?i)^(des|rc[24]|bf)|-ecb" }, reports: javascript.weak-cipher }

  # A write under an input key, to an object that was itself found under one; and the deep setters of lodash.
  - { match: "$keyed.[]=", at: 0, shallow: true, sink: prototype }
  - { match: "lodash.{set,setWith}", at: 1, sink: prototype }
