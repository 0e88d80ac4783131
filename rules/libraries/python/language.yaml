version: 1
language: python
models:
  - { match: "int float bool **.{UUID,Decimal,datetime,date}", does: number }
  - match: >-
      isinstance issubclass hasattr callable id hash abs round range ord type any all math.* hashlib.** *.{hexdigest,digest,count,rfind,isoformat,strptime}
      ipaddress.* open os.{listdir,stat} *.{read_text,read_bytes} subprocess.* requests.* httpx.*
    sanitizes: all
  - { match: "exit quit sys.exit os._exit", does: exit }

  # Strings.
  - { match: len, at: 0, does: size }
  - { match: "*.{isdigit,isalnum,isalpha,isdecimal,isnumeric,isidentifier}", safe_if_true: all }
  - { match: "*.startswith", does: starts-with }
  - { match: "*.endswith", does: ends-with }
  - { match: "*.upper", does: upper }
  - { match: "*.lower", does: lower }
  - { match: "*.strip", does: trim }
  - { match: "*.format", does: format }
  - { match: str, at: 0, does: same }
  - {
      match: "re.compile typing.cast iter asyncio.{run,create_task,wait_for,shield} *.run_until_complete urllib.parse.{urlparse,urlsplit} pathlib.Path os.fspath",
      unless: { 1: '^\x00' },
      at: 0,
      does: same,
    }
  - { match: "*.{__enter__,encode,decode}", unless: { receiver: "^@(base64|codecs|jwt)" }, does: same }
  - { match: "io.{StringIO,BytesIO}.{write,writelines}", does: store }
  - { match: "urllib.parse.{unquote,unquote_plus} html.unescape base64.*decode bytes.fromhex", at: 0, does: decode }

  # Collections.
  - { match: "list tuple collections.deque queue.{Queue,LifoQueue} asyncio.Queue", does: new-list }
  - { match: "dict set collections.{OrderedDict,defaultdict} types.SimpleNamespace", does: new-map }
  - { match: "*.{append,add,put,put_nowait}", does: append }
  - { match: "*.{insert,appendleft}", does: prepend }
  - { match: "*.{extend,update}", does: extend }
  - { match: "*.{set,setdefault}", does: put }
  - { match: "configparser.**.get", at: [receiver, 0, 1], does: setting }
  - { match: "*.get", does: get }
  - { match: next, at: 0, does: next }
  - { match: "*.{pop,remove,discard}", does: pop }
  - { match: "*.{popleft,get_nowait}", does: shift }
  - { match: "*.clear", does: clear }
  - { match: "*.keys", does: keys }
  - { match: "*.values", does: values }
  - { match: "*.items", does: entries }
  - { match: enumerate, at: 0, does: entries }
  - { match: "copy.{copy,deepcopy}", at: 0, does: copy }
  - { match: "*.copy", does: copy }
  - { match: "*.{sort,reverse}", does: disorder }
  - { match: asyncio.gather, at: all, does: list }
  - { match: map, at: [1, 0], does: map }
  - { match: filter, at: [1, 0], does: filter }
  - { match: getattr, at: all, does: get-member }
  - { match: setattr, at: all, does: set-member }

  # Local input, and data from other machines.
  - { match: "sys.{argv,stdin} os.{environ,getenv} input argparse.**.parse_args", source: local }
  - { match: "socket.**.{recv,recvfrom}", source: remote }

  # Sinks of the standard library.
  - {
      match: "os.{system,popen,execl,execlp,execv,execvp,startfile} subprocess.{getoutput,getstatusoutput} asyncio.create_subprocess_shell pty.spawn *.exec_command",
      sink: command,
    }
  # A list that starts with a known program other than a shell runs only that program.
  - match: subprocess.{run,call,check_call,check_output,Popen}
    unless: { 0 args: '^\[(?!(\S*/)?((ba|z|da)?sh|cmd|powershell|env|sudo)(\.exe)? )[^\x00 ]' }
    at: [0, args]
    sink: command
  - { match: "shlex.{quote,join} pipes.quote", sanitizes: command }
  - { match: "eval exec compile timeit.timeit", sink: code }
  - { match: "ast.literal_eval", sanitizes: code }
  - { match: "__import__ importlib.import_module", sink: reflection }
  - match: >-
      open {io,codecs,os,tarfile,gzip,aiofiles}.open os.{remove,unlink,rmdir,mkdir,makedirs,listdir,scandir,walk,chmod,rename,replace} os.path.{exists,isfile,getsize}
      shutil.{rmtree,copy*,move} zipfile.ZipFile
    shallow: true
    at: [0, file]
    sink: path
  - { match: "os.{rename,replace} shutil.{copy,copy2,copyfile,copytree,move}", at: 1, shallow: true, sink: path }
  - {
      match: "pathlib.**.{open,read_text,read_bytes,write_text,write_bytes,unlink,exists,is_file,iterdir,mkdir,rmdir,touch}",
      at: receiver,
      sink: path,
    }
  - { match: "os.path.{realpath,abspath,normpath}", at: 0, does: same, sanitizes: dot-segments }
  - { match: "pathlib.**.resolve", does: same, sanitizes: dot-segments }
  - { match: "os.path.basename **.secure_filename **.safe_join", sanitizes: path }
  - {
      match: "{pickle,_pickle,cPickle,dill,cloudpickle,marshal}.{load,loads,Unpickler} jsonpickle.decode yaml.unsafe_load*",
      sink: deserialization,
    }
  - { match: "yaml.{load,load_all}", unless: { 1 Loader: "Safe|Base|Full" }, sink: deserialization }
  - { match: "re.{compile,match,search,fullmatch,sub,findall,finditer,split}", shallow: true, sink: regex }
  - { match: re.escape, sanitizes: regex }
  - {
      match: "urllib.request.{urlopen,urlretrieve,Request} {requests,httpx,aiohttp}.**.{get,post,put,patch,delete,head} http.client.{HTTPConnection,HTTPSConnection}",
      unless: { receiver: '\.(json|headers)$' },
      at: [0, url],
      shallow: true,
      sink: ssrf,
    }
  - { match: "{requests,httpx,aiohttp,urllib3}.**.request", at: [1, url], shallow: true, sink: ssrf }
  - { match: "*.{netloc,hostname}", decides: [ssrf, redirect] }
  - { match: "urllib.parse.{quote,quote_plus,urlencode}", sanitizes: [xss, header, redirect, ssrf] }
  - {
      match: "html.escape markupsafe.escape cgi.escape xml.sax.saxutils.{escape,quoteattr} {bleach,nh3}.clean",
      sanitizes: xss,
    }
  - {
      match: "*.{execute,executemany,executescript,exec_driver_sql,mogrify} sqlalchemy.**.text pandas.read_sql*",
      unless: { receiver: "graph|schema" },
      shallow: true,
      sink: sql,
    }
  - { match: "*.{fetchone,fetchall,fetchmany,execute} *.xpath psycopg*.**.{Identifier,Literal}", sanitizes: all }
  - { match: "sqlalchemy.**.{select,insert,update,delete,where,filter,filter_by,values}", sanitizes: all }
  - {
      match: "*.xpath lxml.**.{XPath,ETXPath} {lxml,xml}.**.{find,findall,findtext,iterfind}",
      shallow: true,
      sink: xpath,
    }
  - { match: "elementpath.{select,iter_select}", at: 1, shallow: true, sink: xpath }
  - { match: "ldap3.**.search", at: [0, 1, search_filter], shallow: true, sink: ldap }
  - { match: "*.{search_s,search_st,search_ext_s}", at: [0, 2, filterstr], shallow: true, sink: ldap }
  - { match: "**.{escape_filter_chars,escape_rdn,escape_dn_chars}", sanitizes: ldap }
  - { match: "*.setFeature", when: { 0: "external.(ges|general)", 1: "^(true|1)$" }, tags: Resolving }
  - { match: "lxml.**.XMLParser", when: { resolve_entities: "^true$" }, type: Resolving }
  - { match: "{xml,lxml}.**.{parse,parseString,fromstring,XML}", when: { 1 parser receiver: Resolving }, sink: xxe }
  - {
      match: "pymongo.**.{find,find_one,find_one_and_update,update_one,update_many,delete_one,delete_many,count_documents}",
      sink: nosql,
    }
  - { match: "str *.{strip,lower,upper}", sanitizes: nosql }
  - {
      match: "{jinja2,mako.template,django.template,tornado.template}.Template jinja2.Environment.from_string",
      shallow: true,
      sink: template,
    }

  # Weak choices, also behind an alias or a constant.
  - { match: "hashlib.{md5,sha1}", unless: { usedforsecurity: "^false$" }, reports: python.weak-hash }
  - {
      match: hashlib.new,
      when: { 0 name: "(?i)^(md[245]|sha-?1)$" },
      unless: { usedforsecurity: "^false$" },
      reports: python.weak-hash,
    }
  - {
      match: "random.{random,randint,randrange,randbytes,getrandbits,choice,choices,sample,uniform,gauss,*variate,Random}",
      reports: predictable-random,
    }
