# Checked against the API reference of .NET 10.
# Numbers, dates and other values that cannot hold input, and tasks.
version: 1
language: csharp
models:
  - match:
      - int
      - uint
      - long
      - ulong
      - short
      - ushort
      - float
      - double
      - decimal
      - bool
      - "**.{Int16,Int32,Int64,Double,Decimal,Boolean}"
      - "**.{Guid,DateTime,DateTimeOffset,DateOnly,TimeSpan,CancellationToken}"
    does: number

  - match:
      - "{int,uint,long,ulong,short,float,double}.{Parse*,TryParse*,new}"
      - "{decimal,bool,Int16,Int32,Int64,Double,Decimal}.{Parse*,TryParse*,new}"
      - "{Guid,DateTime,DateTimeOffset,TimeSpan,Enum,Version}.{Parse*,TryParse*,new}"
      - Convert.To{Int*,UInt*,Double,Decimal,Boolean,DateTime,HexString*}
      - Math.*
      - "*.{GetHashCode,CompareTo,LastIndexOf,ComputeHash,HashData,Any,All,Exists,GetType}"
    sanitizes: all

  # An address holds only digits and punctuation, but it still chooses a server.
  - match: IPAddress.{Parse,TryParse,new}
    sanitizes: [sql, nosql, command, argument, code, template, ldap, xpath, path, xss, header, regex]

  - match: "{int,long,Guid}.TryParse"
    at: 0
    safe_if_true: all

  - match: Task.FromResult
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: "*.{ConfigureAwait,GetAwaiter,GetResult,AsSpan,AsEnumerable,GetEnumerator}"
    does: same

  # A task is represented by its result.
  - match: "*.Result"
    does: view

  # A with expression.
  - match: $clone
    at: 0
    does: clone
