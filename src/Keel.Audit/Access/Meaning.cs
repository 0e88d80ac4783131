namespace Keel.Audit.Access;

/// <summary>
/// What a name or a library path means for access control. The files in <c>rules/access/</c> list the paths
/// that have each meaning, under its name in lower case with hyphens.
/// </summary>
[Flags]
internal enum Meaning : long
{
    None = 0,

    /// <summary>The request, or the context that holds it. Its members have paths that start with "request".</summary>
    Request = 1L << 0,

    /// <summary>Named values that the client sends in the path, the query or the body.</summary>
    Input = 1L << 1,

    /// <summary>Input that a program can store as it is, with whatever fields the client chose.</summary>
    WholeInput = 1L << 2,

    /// <summary>Input that is read only from a body of the type JSON, which a form cannot send.</summary>
    JsonInput = 1L << 3,

    /// <summary>Cookies that are neither signed nor encrypted.</summary>
    Cookies = 1L << 4,
    Headers = 1L << 5,

    /// <summary>A call that fills the variable which it is given from the request.</summary>
    Binds = 1L << 6,

    /// <summary>A member or a call that gives the same fields in another form.</summary>
    Converts = 1L << 7,

    /// <summary>A call that copies all the fields of one operand to another.</summary>
    Copies = 1L << 8,

    /// <summary>A call that gives the entry which its argument names.</summary>
    GetsEntry = 1L << 9,

    /// <summary>The caller's identity.</summary>
    User = 1L << 10,

    /// <summary>The caller's identity, where it is known to come from a cookie.</summary>
    CookieUser = 1L << 11,

    /// <summary>The session, which a cookie identifies.</summary>
    Session = 1L << 12,
    WritesSession = 1L << 13,
    RenewsSession = 1L << 14,

    /// <summary>A call or a guard that rejects callers who have not logged in.</summary>
    Authenticates = 1L << 15,

    /// <summary>A call or a guard that asks whether the caller may do something.</summary>
    Authorizes = 1L << 16,

    /// <summary>A call or a constant that turns the caller away.</summary>
    Refuses = 1L << 17,
    VerifiesPassword = 1L << 18,
    VerifiesSignature = 1L << 19,
    LimitsAttempts = 1L << 20,
    ChecksCsrf = 1L << 21,

    /// <summary>A call that sends its arguments to the client.</summary>
    Replies = 1L << 22,
    Logs = 1L << 23,
    RunsCode = 1L << 24,

    /// <summary>A connection to a database, or a word in a chain of calls that only leads to the records.</summary>
    Database = 1L << 25,

    /// <summary>A call that only databases have. Any other counts only on a database or a model.</summary>
    DatabaseCall = 1L << 26,
    Reads = 1L << 27,

    /// <summary>A call that tells only how many records there are.</summary>
    Counts = 1L << 28,
    Creates = 1L << 29,
    Updates = 1L << 30,
    Deletes = 1L << 31,
    Wipes = 1L << 32,

    /// <summary>The field of a model that lists the fields which may be filled from a map.</summary>
    FillableList = 1L << 33,

    /// <summary>A method that a framework calls on a guard which is a class.</summary>
    GuardMethod = 1L << 34,

    /// <summary>The field of a generic view that names its records.</summary>
    ViewRecords = 1L << 35,

    /// <summary>A method by which a generic view narrows or checks its records.</summary>
    ViewHook = 1L << 36,

    /// <summary>A name whose test may be a test of privileges.</summary>
    Role = 1L << 37,

    /// <summary>A field that grants privileges.</summary>
    Privilege = 1L << 38,

    /// <summary>A role that anyone who signs up has.</summary>
    OrdinaryRole = 1L << 39,

    /// <summary>The role of administrators, or their part of a site.</summary>
    Administration = 1L << 40,
    Password = 1L << 41,

    /// <summary>A value that proves something of whoever knows it, such as a token.</summary>
    Secret = 1L << 42,

    /// <summary>A field or an input that identifies one record.</summary>
    Key = 1L << 43,

    /// <summary>A field or an input that says whose a record is.</summary>
    Owner = 1L << 44,

    /// <summary>The entity whose records are the users.</summary>
    Account = 1L << 45,

    /// <summary>A word in the path or the name of a route that is meant for anyone.</summary>
    PublicPurpose = 1L << 46,

    /// <summary>A word in the path or the name of a route that starts the reset of a password.</summary>
    ResetPurpose = 1L << 47,

    /// <summary>A call or a guard that may reject fields which a schema does not list.</summary>
    Validates = 1L << 48,

    /// <summary>A type whose values may have any fields.</summary>
    OpenType = 1L << 49,

    /// <summary>A class that parses input into the fields which it declares.</summary>
    Form = 1L << 50,
}
