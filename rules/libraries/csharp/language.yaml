version: 1
language: csharp
models:
  - match: >-
      int uint long ulong short ushort float double decimal bool
      **.{Int16,Int32,Int64,Double,Decimal,Boolean,Guid,DateTime,DateTimeOffset,DateOnly,TimeSpan,CancellationToken}
    does: number
  - match: >-
      {int,uint,long,ulong,short,float,double,decimal,bool,Int16,Int32,Int64,Double,Decimal,Guid,DateTime,DateTimeOffset,TimeSpan,Enum,Version,IPAddress}.{Parse*,TryParse*,new}
      Convert.To{Int*,UInt*,Double,Decimal,Boolean,DateTime,HexString*} Math.* *.{GetHashCode,CompareTo,LastIndexOf,ComputeHash,HashData,Any,All,Exists,GetType}
    sanitizes: all
  - { match: "Environment.{Exit,FailFast}", does: exit }

  # Strings.
  - { match: "*.{Length,Count}", does: size }
  - { match: "{string,String}.IsNullOr*", at: 0, does: is-empty }
  - {
      match: "{string,String}.Equals",
      when: { 1: "^[^@]*$" },
      unless: { 1: StringComparison },
      at: [0, 1],
      does: equals,
    }
  - { match: "*.Equals", does: equals }
  - { match: "*.{Contains,ContainsKey}", does: contains }
  - { match: "*.StartsWith", does: starts-with }
  - { match: "*.EndsWith", does: ends-with }
  - { match: "*.IndexOf", does: index-of }
  - { match: "*.ToUpper*", does: upper }
  - { match: "*.ToLower*", does: lower }
  - { match: "*.Trim", does: trim }
  - { match: "{string,String}.Format", unless: { 0: Culture }, at: all, does: format }
  - { match: "{string,String}.Format", at: 1+, does: format }
  - { match: "Task.FromResult Regex.new Uri.new", unless: { 1: '^\x00' }, at: 0, does: same }
  - { match: "*.{ConfigureAwait,GetAwaiter,GetResult,AsSpan,AsEnumerable,GetEnumerator}", does: same }
  - {
      match: "*.{Append,AppendLine,AppendFormat,AppendJoin} {StringBuilder.Insert,StringWriter.Write*,MemoryStream.Write}",
      does: store,
    }
  - { match: "*.{UrlDecode,HtmlDecode,UnescapeDataString}", at: 0, does: decode }
  - {
      match: "char.Is{Letter,Digit,LetterOrDigit,AsciiLetterOrDigit} {int,long,Guid}.TryParse",
      at: 0,
      safe_if_true: all,
    }

  # Collections.
  - { match: "{List,ArrayList,Stack,Queue,LinkedList,Collection}.new", does: new-list }
  - {
      match: "{Dictionary,Hashtable,ConcurrentDictionary,SortedDictionary,HashSet,NameValueCollection}.new",
      does: new-map,
    }
  - { match: "*.{Add,TryAdd,AddLast,Push,Enqueue}", does: append }
  - { match: "*.{AddFirst,Insert}", when: { receiver: '^\[' }, does: prepend }
  - { match: "*.AddRange", does: extend }
  - { match: "*.{GetValueOrDefault,ElementAt}", does: get }
  - { match: "*.{First,FirstOrDefault,Last,LastOrDefault,Single,Peek}", unless: { 0: "=>" }, does: next }
  - {
      match: "*.{First,FirstOrDefault,Last,LastOrDefault,Single,SingleOrDefault,Find,MinBy,MaxBy,TryGetValue,TryRemove,GetValueOrDefault,ElementAt}",
      does: find,
    }
  - { match: "*.{Remove,RemoveAt}", does: remove }
  - { match: "*.Pop", does: pop }
  - { match: "*.Dequeue", does: shift }
  - { match: "*.Clear", does: clear }
  - { match: "*.Keys", does: keys }
  - { match: "*.Values", does: values }
  - { match: "*.{ToList,ToArray,Clone}", does: copy }
  - { match: "*.{Sort,Reverse}", does: disorder }
  - { match: "*.Select", does: map }
  - { match: "*.{Where,FindAll,OrderBy*,ThenBy*,DistinctBy}", does: filter }
  - { match: "*.{Read,ReadAsync,Receive,CopyTo,CopyToAsync,Serialize}", does: fill }
  - { match: "{AppSettings,Configuration,IConfiguration}.[] IConfiguration.GetValue", at: [receiver, 0], does: setting }

  # Local input, and data from other machines.
  - match: >-
      Environment.{GetEnvironmentVariable,GetCommandLineArgs,CommandLine} Console.{ReadLine,In,OpenStandardInput} $args File.{ReadAll*,ReadLines*,OpenText}
      {SqlDataReader,DbDataReader,IDataReader,ExecuteReader}.{GetString,[]}
    source: local
  - { match: "StreamReader.new", unless: { 0: "^@" }, source: local }
  - {
      match: "{TcpClient,AcceptTcpClient,AcceptTcpClientAsync}.GetStream WebClient.{OpenRead,DownloadString,DownloadData}",
      source: remote,
    }

  # Sinks of the standard library.
  - {
      match: "Process.Start ProcessStartInfo.new *.StartInfo.FileName= ProcessStartInfo.FileName=",
      shallow: true,
      sink: command,
    }
  - {
      match: "Process.Start ProcessStartInfo.new",
      when: { 0: '(?i)(^|[/\\])(sh|bash|cmd|powershell|pwsh)(\.exe)?$' },
      at: 1,
      sink: command,
    }
  - { match: "{StartInfo,ProcessStartInfo}.Arguments=", when: { 0: '^\s*(/[cCkK]|-c|-Command)\b' }, sink: command }
  - {
      match: "Process.Start ProcessStartInfo.new",
      unless: { 0: '(?i)(^|[/\\])(sh|bash|cmd|powershell|pwsh)(\.exe)?$' },
      at: 1,
      shallow: true,
      sink: argument,
    }
  - { match: "{StartInfo,ProcessStartInfo}.Arguments=", unless: { 0: '^\s*(/[cCkK]|-c|-Command)\b' }, sink: argument }
  - match: >-
      File.{ReadAll*,ReadLines*,WriteAll*,AppendAll*,Open*,Create*,Delete,Copy,Move} Directory.{CreateDirectory,Delete,Move,GetFiles,GetDirectories,Enumerate*} FileStream.new
      ZipFile.{Open*,ExtractToDirectory} *.ExtractToFile
    shallow: true
    sink: path
  - { match: "File.{Copy,Move}", at: 1, shallow: true, sink: path }
  - { match: "{StreamReader,StreamWriter}.new", unless: { 0: "^@.*(Stream|Body|Open)" }, shallow: true, sink: path }
  - { match: "Path.GetFullPath", at: 0, does: same, sanitizes: dot-segments }
  - { match: "Path.{GetFileName,GetFileNameWithoutExtension,GetExtension}", sanitizes: path }
  - { match: "Path.GetFileName", at: 0, decides: path }
  - { match: "*.{TryGetMimeType,TryGetContentType}", does: clean }
  - {
      match: "{HttpClient,CreateClient}.{Get*Async,PostAsync,PutAsync,DeleteAsync,PostAsJsonAsync} WebRequest.Create* WebClient.{Download*,OpenRead,Upload*} RestClient.new",
      shallow: true,
      sink: ssrf,
    }
  - { match: "HttpRequestMessage.new", at: 1, shallow: true, sink: ssrf }
  - { match: "*.{Host,DnsSafeHost}", decides: [ssrf, redirect] }
  - {
      match: "*.{UrlEncode,EscapeDataString,UrlPathEncode} UrlEncoder.**.Encode",
      sanitizes: [xss, header, redirect, ssrf],
    }
  - {
      match: "{Sql,Sqlite,SQLite,Npgsql,MySql,Oracle,OleDb,Odbc}{Command,DataAdapter}.new *.CommandText=",
      shallow: true,
      sink: sql,
    }
  - { match: "DirectorySearcher.{new,Filter=} DirectoryEntry.{new,Path=}", at: all, shallow: true, sink: ldap }
  - {
      match: "*.{SelectNodes,SelectSingleNode,XPathSelectElement,XPathSelectElements,XPathEvaluate} {XPathNavigator,CreateNavigator}.{Evaluate,Select,Compile} XPathExpression.Compile",
      shallow: true,
      sink: xpath,
    }
  - { match: "SecurityElement.Escape", sanitizes: [xpath, xss] }
  - { match: "*.CompileAssemblyFromSource", at: 1+, sink: code }
  - { match: "CSharpScript.{EvaluateAsync,RunAsync,Create} *.AddScript", sink: code }
  - { match: "Type.GetType Assembly.Load* Activator.CreateInstance", at: [0, 1], shallow: true, sink: reflection }
  - {
      match: "{Binary,Soap,Los,ObjectState}Formatter.Deserialize NetDataContractSerializer.{Deserialize,ReadObject} XamlReader.{Load,Parse}",
      sink: deserialization,
    }
  - { match: "Regex.new", shallow: true, sink: regex }
  - {
      match: "Regex.{IsMatch,Match,Matches,Replace,Split}",
      unless: { receiver: '^[^@\x00]' },
      at: 1,
      shallow: true,
      sink: regex,
    }
  - { match: "Regex.Escape", sanitizes: regex }
  - { match: "XmlTextReader.new", unless: { 0: "^@.*XmlReader" }, sink: xxe }
  - { match: "*.XmlResolver=", when: { 0: XmlUrlResolver }, tags: Resolving }
  - { match: "Resolving.{Load,LoadXml}", sink: xxe }
  - {
      match: "{HashAlgorithm.Create,CryptoConfig.CreateFromName}",
      when: { 0: "(?i)^(md5|sha-?1?)$" },
      reports: csharp.weak-hash,
    }
  - { match: "SymmetricAlgorithm.Create", when: { 0: "(?i)^(des|3des|tripledes|rc2)$" }, reports: csharp.weak-cipher }
  - { match: "Random.new", reports: predictable-random }
